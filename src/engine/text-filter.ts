import { ts } from "../analysis/compiler.js";
import type { Module } from "../analysis/module.js";
import type { TransformName } from "../report/report.js";

/** A message or a stack is read, as a property or by destructuring. */
const readsText = /\.(?:message|stack)\b|\[["']message["']\]|\bmessage\b[^;(){}]*\} *(?:[=:)]|of\b)/;

/** A value that is named like an error is printed, added to a string, or passed to a function. */
const errorName = String.raw`(?:_?(?:e|ex|exc|er)\d?|\w*(?:[eE]rr(?:or)?|[eE]xception|[cC]ause|[rR]eason|[fF]ailure|[tT]hrown|original|inner)s?\d?)`;
const usesErrorWhole = new RegExp(
  String.raw`(?:\$\{|(?<!\bcatch|\bif)[(,+?|])\s*(?:[\w$?!]+\.)*(?:${errorName})\b(?![(:]|\??\.(?!to[SL]|std|detail|desc|msg|short|reason|status[T]))(?!\s*(?:from\b|=>))|\b${errorName}(?: \+|\.toString)`,
);

/** An error that has some other name is still introduced by one of these. */
const otherName = new RegExp(
  String.raw`\bcatch\s*\(\s*(?:async\s*|function\s*\w*\s*)?\(?\s*(?!${errorName}\b|async\b|function\b)[\w{]|\.then\(|["']error["'],|\b(?!${errorName}\b)\w+\??(?::| = new) [\w.]*(?:Error|Exception|Fault)\b`,
);

const makesError =
  /\bnew\s|Error\s*\(|\berrorf\b|\bthrow\b|\bsuper\b|reject|fail|bail|raise|panic|fatal|abort|\bdie\b|\bstop\b|exception/i;
const compares =
  /\.(?:includes|indexOf|lastIndexOf|search|startsWith|endsWith|test|match|exec|has)\b|[=!]=|\bswitch\b/;

function hasErrorText(text: string): boolean {
  return readsText.test(text) || usesErrorWhole.test(text) || otherName.test(text);
}

const tests: Record<TransformName, (text: string, widen: boolean) => boolean> = {
  is: (text, widen) => compares.test(text) && (hasErrorText(text) || (widen && /\bcode\b/.test(text))),
  as: (text) =>
    text.includes("instanceof") &&
    /cause|original|inner|underlying|wrapped|nested|previous|root|parent|\.err\b|\berr\b[^;(){}]*\} *=/i.test(
      text,
    ),
  errorf: (text) => makesError.test(text) && hasErrorText(text),
  join: (text) =>
    text.includes("AggregateError") ||
    (/\.\s*join\b/.test(text) &&
      makesError.test(text) &&
      (hasErrorText(text) || /Error(?:\[\]|>)/.test(text))),
};

/** A cheap test that is true of every file with a site, so that most others are never parsed. */
export function mayHoldSite(text: string, transforms: readonly TransformName[], widen: boolean): boolean {
  return transforms.some((name) => tests[name](text, widen)) || text.includes("errmod-ignore");
}

/** The same test for each top-level function and method, so that most of a parsed file is never analysed. */
export function landmarksFor(
  { tree, text, landmarks }: Module,
  transform: TransformName,
  widen: boolean,
): ts.Node[] {
  const units = tree.statements.flatMap<ts.Node>((statement) =>
    ts.isClassDeclaration(statement) ? [...statement.members] : statement,
  );
  // A list may be filled in one function and joined in another.
  const test =
    transform === "join" ? (code: string) => /\bjoin\b|AggregateError/.test(code) : tests[transform];
  const skipped = units.filter(
    (unit) => ts.isFunctionLike(unit) && !test(text.slice(unit.getStart(), unit.end), widen),
  );
  let next = 0;
  return landmarks.filter(({ pos }) => {
    while ((skipped[next]?.end ?? Infinity) <= pos) next++;
    return pos < (skipped[next]?.pos ?? Infinity);
  });
}
