// The names that errmod knows. Each list matches whole names.

export function names(list: string): ReadonlySet<string> {
  return new Set(list.split(" "));
}

export const builtinErrors = names(
  "Error TypeError RangeError SyntaxError ReferenceError EvalError URIError AggregateError",
);

/** What migrated code calls. */
export const runtimeNames = names("is as allAs all split unwrap errorf wrap seal join joinWith sentinel");

/** `instanceof` one of these is a type guard, and no search for a kind of error. */
export const plainClasses = names(
  "Error Object Array Function Promise String Map Set Date RegExp Buffer Uint8Array",
);

export const stringMethods = names(
  "toString toFixed toISOString join trim trimStart trimEnd toLowerCase toUpperCase padStart padEnd replace replaceAll repeat substr substring charAt",
);

/** The methods of an array that give some of its elements, one of them, and those that change nothing. */
export const sublistMethods = names("slice splice filter concat sort reverse toSorted toReversed");
export const pickingMethods = names("find findLast at pop shift");
export const readingMembers = names(
  "some every includes indexOf has find filter map forEach join length size concat slice",
);

export const listeningMethods = names("on once addListener prependListener prependOnceListener");

// How code names errors. A name never shows that a value is one.

/** The fields in which one error keeps another. */
export const causeField =
  /^(cause|(original|inner|underlying|wrapped|nested|previous|root|parent)(Err|Error|Exception|Cause)?|causedBy|err)$/;

export const errorName = /^_?(e|ex|exc|er|err|error|exception|cause|reason)\d?$|[a-z](Err|Error|Exception)$/;

export const errorWord = /^_?(e|ex|exc|er)\d?$|err|exception|cause|reason|original|inner|failure|thrown/i;

/** Code that has none of these, as a keyword, in a name or in a string, is not about errors. */
export const failureWords =
  /\b(catch|then|throw|message|stack|sentinel)\b|\b_?(err|exception|cause|reason)|Err|Exception|Fault|Rejection/;

export const errorTypeName = /(Error|Exception|Fault)$/;

/** Words in the names of functions that make an error, that throw one, and that give its text or another part. */
export const makingWords = names("err error errors exception failure fail failed");
export const throwingWords = names("fail failed failure bail throw raise reject panic fatal abort die stop");
export const textWords = names(
  "message messages msg text string stringify format formatted describe inspect stack",
);
export const numberWords = names("status code count");

/** The fields that hold some text of an error. */
export const textFields = names(
  "message stack shortMessage msg stderr stdout description detail details reason statusText",
);

/** Words in the names of options, and whole names that may stand for data too. */
export const optionsWords = names("opts options");
export const optionsNames = names("params props args init config");

/** What a response holds, in which an `error` is data. */
export const payloadWords = names("body data json payload");
export const responseWords = names("res resp response result");

export const fieldsOfEveryError = names("message stack name");

/** Callbacks whose first argument is a failure, and objects whose `error` or `abort` takes one. */
export const failureCallbacks = names("cb callback done next");
export const failureChannels = names("observer subscriber subject subject$ controller");

/** Methods of frameworks that make an error of a text and throw it: Koa's, and Rollup's, oclif's and commander's. */
export const throwingMethods = names(
  "ctx.throw ctx.assert context.throw context.assert this.throw this.assert this.error program.error command.error cmd.error",
);

/** The names of a class's own place for the error that it stands for. A bare `error` is often a code or a text. */
export const innerName =
  /^_?(err|exception|original|inner|underlying|causedBy|(original|inner|underlying|wrapped|nested|previous|root|source|base|parent)_?(Err|Error|Exception|Cause))$/i;

/** The same for several. `errors` is as often a list of plain details. */
export const innerListName = /^_?(children|causes|(inner|nested|child|sub)_?(Errors|Exceptions))$/i;

/** They throw none of a program's errors, unless a callback does. */
export const quietGlobals = names(
  "Array Boolean Date Error JSON Map Math Number Object RegExp Set String Symbol WeakMap WeakSet console isNaN parseFloat parseInt",
);

/** Nor do these, whose callbacks fail elsewhere. */
export const schedulers = names("Promise setTimeout clearTimeout setInterval clearInterval");

/** Objects whose methods write to a log, the last words of the names of more, and the first words of such functions. */
export const loggers = names("core Sentry debug stderr");
export const loggerWords = names("console log logger");
export const loggingVerbs = names("log debug trace warn warning");

export const promiseMethods = names("then catch finally");

/** The methods by which a collection is changed. */
export const changingMethods = names("push unshift pop shift splice sort reverse fill set add delete clear");

/** Packages whose functions lay out or colour the text that they are given. */
export const formattingPackages = names(
  "util chalk colorette picocolors kleur colors ansi-colors cli-color strip-ansi indent-string dedent ts-dedent common-tags",
);

/** Functions of the language whose errors have a name, a message and a stack, and no more. */
export const plainFailing = names("JSON.parse BigInt RegExp decodeURI decodeURIComponent");
