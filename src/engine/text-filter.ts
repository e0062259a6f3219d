import type { ts } from "../analysis/compiler.js";
import type { Module } from "../analysis/module.js";
import { topLevelFunctions } from "../analysis/syntax.js";
import type { TransformName } from "../report/report.js";

/** Whole lines that can be no part of a site: comments, and logging that makes and compares nothing. */
const inertLine =
  /^[ \t]*(?:\/\/.*|\/?\*+ (?:(?!\*\/\s*\S|\$\{).)*|(?:console|logger|log)\.\w+\((?:(?!new |;\s*\S|Error\(|errorf|instanceof (?!Error)|[=!]=|\.(?:includes|\w*[iI]ndexOf|search|\w+With|test|match|exec|has)\b).)*\);?)\r?$/gm;

// The patterns start at punctuation and look behind for names, which is several times as fast as trying each word.

/** A message or a stack is read, as a property or by destructuring. */
const readsText =
  /\.(?:message|stack)\b|\[["']message["']\]|\bmessage\b(?:: *\w+)?\s*(?:[,=][^;(){}]*)?\}\s*(?:[=:]|of\b|\)\s*(?:=>|\{))/;

const errorName = String.raw`(?:_?(?:e|ex|exc|er)\d?|_?(?:err(?:or)?|exception|cause|reason|failure|thrown|original|inner)s?\d?|[a-z_]\w*(?:Err(?:or)?|Exception|Cause|Reason|Failure)s?\d?)`;
const errorValue = String.raw`(?:[\w$?!]+\.)*${errorName}\b(?!\(|\??\.(?!to[SL]|std|detail|desc|msg|short|reason|statusT))`;

/** What may stand before `(error)` without making text of it. */
const givesNoText = String.raw`(?:\b(?:catch|if|function|reject|resolve|log|debug|warn|(?:is|has)[A-Z]\w*|(?:get|to)Error)|Status|Code)`;

/** A value that is named like an error is printed, added to a string, or passed to a function. */
const usesErrorWhole = new RegExp(
  [
    String.raw`(?:\$\{[^{}\n]*?|\+=?\s*\(?)\b${errorValue}`,
    String.raw`(?:\+|\.toString)(?<=\b${errorName}(?: as \w+\))?(?:\s*\+|\??\.toString))`,
    String.raw`\((?=\s*(?:[^()\n]*(?:,|\|\||\?\?) )?${errorValue}(?: as \w+)?\s*[,)|?\]](?!\s*=>))(?<=\w\()(?<!${givesNoText}\()`,
    String.raw`[,[](?=\s*${errorValue}(?: as \w+)?\s*(?:,\s*)?[)\]](?!\s*[={:]))`,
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
  /\bnew\s|Error\s*\(|\b(?:errorf|throw|super|die|stop)\b|(?:err|exception|reject|fail|bail|throw|raise|panic|fatal|abort)\w*\(/i;
const compares =
  /\.(?:includes|indexOf|lastIndexOf|search|startsWith|endsWith|test|match|exec|has)\b|[=!]=|\bswitch\b/;
const causeWord =
  /cause|original|inner|underlying|wrapped|nested|previous|root|parent|\.err\b|\berr\b[^;(){}]*\} *=/i;
const errorList = /\berrors\b|Error(?:\[\]|>)/;

function mayHoldErrorText(text: string): boolean {
  return (
    readsText.test(text) ||
    usesErrorWhole.test(text) ||
    introducesError.test(text) ||
    (text.includes(".then(") && secondHandler.test(text))
  );
}

/** The transforms that may find a site in some code. */
function candidates(code: string, widen: boolean): Set<TransformName> {
  const text = code.replace(inertLine, "");
  const names = new Set<TransformName>();
  const makes = makesError.test(text);
  const checks = compares.test(text);
  const hasErrorText = (makes || checks) && mayHoldErrorText(text);
  if ((hasErrorText || (widen && /\bcode\b/.test(text))) && checks) names.add("is");
  if (/\binstanceof\s+(?!Error\b)/.test(text) && causeWord.test(text)) names.add("as");
  if (hasErrorText && makes) names.add("errorf");
  const joins = makes && /\.\s*join\b/.test(text) && (hasErrorText || errorList.test(text));
  if (joins || text.includes("AggregateError")) names.add("join");
  return names;
}

/** A cheap test that is true of every file with a site, so that most others are never parsed. */
export function mayHoldSite(text: string, transforms: readonly TransformName[], widen: boolean): boolean {
  const found = candidates(text, widen);
  return transforms.some((name) => found.has(name)) || text.includes("errmod-ignore");
}

/** The same test for each top-level function and method, so that most of a parsed file is never analysed. */
export function landmarkFilter(
  { tree, text, landmarks }: Module,
  widen: boolean,
): (transform: TransformName) => ts.Node[] {
  const functions = topLevelFunctions(tree).map((fn) => {
    const code = text.slice(fn.getStart(), fn.end);
    const found = candidates(code, widen);
    // A list may be filled in one function and joined in another.
    return { pos: fn.pos, end: fn.end, found: /\.\s*join\b/.test(code) ? found.add("join") : found };
  });
  return (transform) => {
    const skipped = functions.filter(({ found }) => !found.has(transform));
    let next = 0;
    return landmarks.filter(({ pos }) => {
      while ((skipped[next]?.end ?? Infinity) <= pos) next++;
      return pos < (skipped[next]?.pos ?? Infinity);
    });
  };
}
