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
