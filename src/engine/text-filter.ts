import type { TransformName } from "../report/report.js";
import { lazy } from "./memo.js";

/** `logger.debug(`, `this.log.warn(` or `utils.logWarning(`, unless its name says that it throws or collects. */
const logCall = String.raw`(?:[\w$]+\.)*(?:(?:console|log|\w*[lL]ogger)\.|(?<=\.)(?<!this\.)(?=log[A-Z]))(?!push|add|\w*(?:[fFbB]ail|[tT]hrow|[rR]aise|[rR]eject|[pP]anic|[fF]atal|[aA]bort))\w+\(`;

/** The rest of a line that makes and compares nothing. */
const harmless = String.raw`(?:(?!new |;[ \t]*\S|Error\(|errorf|throw |instanceof (?!Error)|[=!]=|\.(?:includes|\w*[iI]ndexOf|search|\w+With|test|match|exec|has)\b).)*`;

/** Whole lines that can be no part of a site: comments, and logging on one line or with its arguments indented. */
const inertLines = new RegExp(
  String.raw`^([ \t]*)(?:\/\/.*|\/?\*+ (?:(?!\*\/\s*\S|\$\{).)*|${logCall}(?:\r?\n(?:\1[ \t](?!.*(?:\{|=>)\r?$)${harmless}\r?\n)+\1|${harmless})\);?)\r?$`,
  "gm",
);

/** How compilers write a call to an imported function. */
const compiledCall = /\(0, ([\w$.]+)\)\(/g;

// The patterns start at punctuation and look behind for names, which is several times as fast as trying each word.

/** A message or a stack is read, as a property or by destructuring. */
const readsText =
  /\.(?:message|stack)\b|\[["']message["']\]|\bmessage\b(?:: *\w+)?\s*(?:[,=][^;(){}]*)?\}\s*(?:[=:]|of\b|\)\s*(?:=>|\{))/;

const errorName = String.raw`(?:_?(?:e|ex|exc|er)\d?|_?(?:err(?:or)?|exception|cause|reason|failure|thrown|original|inner)s?\d?|[a-z_]\w*(?:Err(?:or)?|Exception|Cause|Reason|Failure)s?\d?)`;
const errorValue = String.raw`(?:[\w$?!]+\.)*${errorName}\b(?!\(|\??\.(?!to[SL]|std|detail|desc|msg|short|reason|statusT))`;

/** What may stand before `(error)` without making text of it. */
const givesNoText = String.raw`(?:\b(?:catch|if|while|return|async|function|reject|resolve|log|debug|warn|(?:is|has)[A-Z]\w*|(?:get|to)Error)|Status|Code)`;

/** How a callee may end: `f`, `(0, lib.f)`, `table[key]`, `f!`, `f?.` or `f<T>`. */
const calleeEnd = String.raw`(?:[\w$)\]!]|\?\.|[^= ]>)`;

/** A value that is named like an error is printed, added to a string, or passed to a function. */
const usesErrorWhole = new RegExp(
  [
    String.raw`(?:\$\{[^{}\n]*?|\+=?\s*\(?)\b${errorValue}`,
    String.raw`(?:\+|\.toString)(?<=\b${errorName}(?: as \w+\))?(?:\s*\+|\??\.toString))`,
    String.raw`\((?=\s*(?:[^()\n]*(?:,|\|\||\?\?) )?${errorValue}(?: as \w+)?\s*[,)|?\]](?!\s*=>))(?<=${calleeEnd} ?\()(?<!${givesNoText} ?\()`,
    String.raw`[,[](?=\s*${errorValue}(?: as \w+)?\s*(?:,\s*)?[)\]](?!\s*[={:]))(?<!\w\[)`,
  ].join("|"),
);

/** An error that has some other name is still introduced by a handler, an annotation or a construction. */
const otherName = String.raw`(?!(?:${errorName}|async|function|reject)\b)[a-z_]\w*`;
const introducesError = new RegExp(
  [
    String.raw`(?:\bcatch ?\(|["']error["'],\s*)(?:async ?)?(?:function ?\w* ?)?\(?${otherName}`,
    String.raw`\.then\([^()]*,`,
    String.raw`(?::(?= [\w.]*(?:Error|Exception|Fault)\b(?!\())|=(?= new [\w.]*Error\(| ${errorName}(?: as \w+)?;?$))(?<=\b${otherName}(?:\??:| =))`,
  ].join("|"),
  "m",
);

/** The second function of a `.then`, which handles a rejection. */
const secondHandler = /[})],\s*(?:function|\(|\w+ =>)/;

const makesError =
  /\bnew\s|Error\s*\(|\b(?:errorf|throw|super|die|stop)\b|(?:err|exception|reject|fail|bail|throw|raise|panic|fatal|abort)\w*(?:[)!]| |\?\.|<[^()\n]{0,200}>)?\(/i;
const compares =
  /\.(?:includes|indexOf|lastIndexOf|search|startsWith|endsWith|test|match|exec|has)\b|[=!]=|\bswitch\b/;
const causeWord =
  /cause|original|inner|underlying|wrapped|nested|previous|root|parent|\.err\b|\berr\b[^;(){}]*\} *=/i;
const errorList = /\berrors\b|Error(?:\[\]|>)/;

function showsErrorText(text: string): boolean {
  return (
    readsText.test(text) ||
    usesErrorWhole.test(text) ||
    introducesError.test(text) ||
    (text.includes(".then(") && secondHandler.test(text))
  );
}

/** A cheap test for the files that may hold a site, so that most others are never parsed. */
export function mayHoldSite(source: string, transforms: readonly TransformName[], widen: boolean): boolean {
  const text = source.replace(compiledCall, "$1(").replace(inertLines, "");
  const hasErrorText = lazy(() => showsErrorText(text));
  const makes = lazy(() => makesError.test(text));
  const tests: Record<TransformName, () => boolean> = {
    is: () => compares.test(text) && (hasErrorText() || (widen && /\bcode\b/.test(text))),
    as: () => /\binstanceof\s+(?!Error\b)/.test(text) && causeWord.test(text),
    errorf: () => makes() && hasErrorText(),
    join: () =>
      text.includes("AggregateError") ||
      (/\.\s*join\b/.test(text) && makes() && (hasErrorText() || errorList.test(text))),
  };
  return transforms.some((name) => tests[name]()) || source.includes("errmod-ignore");
}
