// How code names errors. A name never shows that a value is one, but it says where to look.

/** The fields in which one error keeps another. */
export const causeField =
  /^(cause|(original|inner|underlying|wrapped|nested|previous|root|parent)(Err|Error|Exception|Cause)?|causedBy|err)$/;

/** The names of a class's own place for the error that it stands for. A bare `error` is often a code or a text. */
export const innerName =
  /^_?(err|exception|original|inner|underlying|causedBy|(original|inner|underlying|wrapped|nested|previous|root|source|base|parent)_?(Err|Error|Exception|Cause))$/i;
export const errorName = /^_?(e|ex|exc|er|err|error|exception|cause|reason)\d?$|[a-z](Err|Error|Exception)$/;

export const errorWord = /^_?(e|ex|exc|er)\d?$|err|exception|cause|reason|original|inner|failure|thrown/i;

export const errorTypeWord = /Err|Exception|Fault|Failure/;

/** The signs, in a file's text, that it has an error in hand and may read that error's text. */
const errorSigns = {
  readsText: /[.["'](message|stack)\b|[{,]\s*message\s*([,}=]|:\s*[\w$]+\s*[,}=])/,
  receivesOne: /\bcatch|\.then\(|[eE]rror["']|["'](uncaughtException|unhandledRejection)["']|onError/,
  hasShortName: /[(,{[+] *_?(e|ex|exc|er)\d?\b(?!\.g\.)/,
  // In prose, another word follows. `log.error(` is a method, and `"error.` opens a message's key.
  hasLongName:
    /\b_?(err|error|exception|cause|reason|failure|thrown|original|inner)s?\d?\b(?! (?!(as|instanceof|of|in|satisfies)\b)\w|\(|(?<=["']error)\.)/,
  hasCompoundName: /\b[a-z_]\w*(Err|Error|Exception|Cause|Reason|Failure)s?\d?\b/,
  declaresOne: /(: |= new )[\w.]*(Error|Exception|Fault|Failure)\b/,
};

export function showsError(text: string): boolean {
  return Object.values(errorSigns).some((sign) => sign.test(text));
}

/** Whether a file's text has a construction, a `throw`, or a call that is named as if it made or threw an error. */
export function mayMakeError(text: string): boolean {
  return /\bnew\s|throw|(\b(super|die|stop|cb|callback|done|next|destroy|assert|emit)|(reject|err|exception|fail|bail|raise|panic|fatal|abort)[\w$]*)\s*(\?\.|[!)]|<.*>)?\(/i.test(
    text,
  );
}

/** Fits the path of a function that writes to a log. */
export const loggingCall =
  /(^|\.)_?(console|\w*log(ger)?|core|Sentry|debug)\.[\w.]+$|(^|\.)(log|debug|trace|warn)([A-Z]\w*)?$|stderr\.write$/i;
