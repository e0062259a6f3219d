// Functions whose source text is sent to run elsewhere, where no import exists.

import { allUsesOf } from "../../code-index/references.js";
import { calleeOf } from "../../code-index/types/inference.js";
import { some } from "../../collections/grouping.js";
import { weakMemo } from "../../collections/memo.js";
import { stringifiedNode } from "../../errors/error-text.js";
import { moduleOf, nodeOf, termOf } from "../../module/module.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { elementMethod } from "../../syntax/flow.js";
import { importedAs } from "../../syntax/imports.js";
import {
  accessOn,
  callOf,
  enclosingFunction,
  type FunctionNode,
  type Invocation,
  keyOf,
  nameOf,
  passedTo,
  pathOf,
  withCasts,
} from "../../syntax/nodes.js";

interface Sender {
  /** The names of the functions and methods that send the functions which they are given. */
  names: string[];
  /** Fits the path of the callee, where its name alone is too common. */
  path?: RegExp;
}

const words = (text: string): string[] => text.split(" ");

const senders: Sender[] = [
  // Playwright, Puppeteer and Selenium.
  {
    names: words(
      "evaluate evaluateHandle evaluateAll evaluateOnNewDocument evaluateAsync $eval $$eval waitForFunction addInitScript executeScript executeAsyncScript",
    ),
  },
  { names: words("execute executeAsync"), path: /(^|\.)(browser|driver|client)\.\w+$/ },
  { names: words("origin"), path: /^cy\./ },
  // Electron.
  { names: words("executeJavaScript executeInMainWorld") },
  // Workers that are made from a function.
  { names: words("useWorker useWebWorkerFn greenlet workerize") },
  { names: words("exec"), path: /(^|\.)(workerpool|pool)\.exec$/ },
  // MongoDB.
  { names: words("mapReduce") },
];

/**
 * Packages that send so many of the functions which they are handed that no list would stay whole. In a file that
 * imports one, a function that is written as an argument counts as sent.
 */
const sendingPackage =
  /["'](puppeteer[\w-]*|@?playwright[\w/-]*|webdriverio|@wdio\/globals|testcafe|react-native-(reanimated|worklets[\w-]*|gesture-handler|vision-camera))["']/;
const importsSender = weakMemo(({ text }: ts.SourceFile) => sendingPackage.test(text));

/** Whether a call keeps its callback here: that of a promise, a timer, a listener, a list or a test. */
function runsHere({ expression: callee }: Invocation): boolean {
  const name = nameOf(callee);
  const isOfList = elementMethod.test(name) && !/\blocator\b/.test(callee.getText());
  return (
    isOfList ||
    /^(then|catch|finally|Promise|set(Timeout|Interval)|on|once|it|test|describe|use(Effect|Callback|Memo))$/.test(
      name,
    )
  );
}

/** Whether `node` is in such a function, whichever file sends it. */
export function isSerialised(node: ts.Node): boolean {
  for (let fn = enclosingFunction(node); fn; fn = enclosingFunction(fn)) if (isSent(fn)) return true;
  return false;
}

const isSent = weakMemo(
  (fn: FunctionNode): boolean =>
    isWorklet(fn) ||
    (ts.isObjectLiteralElement(fn) && isSentOption(fn)) ||
    (!ts.isClassElement(fn) &&
      some(
        allUsesOf(termOf(fn), mayBeSentBy(fn)),
        (use) => use.kind !== "import" && serialises(nodeOf(use)),
      )) ||
    (ts.isPropertyAssignment(fn.parent) && isSentOption(fn.parent)),
);

function isWorklet({ body }: FunctionNode): boolean {
  const first = body && ts.isBlock(body) ? body.statements[0] : undefined;
  return first !== undefined && ts.isExpressionStatement(first) && keyOf(first.expression) === "worklet";
}

/** A function among the options of a call that sends, or below one of MongoDB's operators such as `$function`. */
function isSentOption(option: ts.ObjectLiteralElement): boolean {
  const { parent: holder } = option.parent;
  const call = passedTo(option.parent as ts.Expression)?.call;
  const isOperator = ({ name }: ts.ObjectLiteralElement): boolean =>
    /^\$(where|function|accumulator)$/.test(keyOf(name) ?? "");
  return (
    isOperator(option) ||
    (ts.isObjectLiteralElement(holder) && isOperator(holder)) ||
    (call !== undefined && sends(call))
  );
}

function sends(call: Invocation): boolean {
  const { expression: callee } = call;
  const name = importedAs(callee)?.name?.replace(/^default$/, "") || nameOf(callee);
  return (
    senders.some(
      ({ names, path }) => names.includes(name) && (!path || path.test(pathOf(callee) ?? callee.getText())),
    ) ||
    (importsSender(call.getSourceFile()) && !runsHere(call) && !calleeOf(termOf(callee)))
  );
}

function serialises(use: ts.Expression): boolean {
  const { parent } = withCasts(use);
  if (ts.isTemplateSpan(parent)) return !ts.isTaggedTemplateExpression(parent.parent.parent);
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === Kind.PlusToken;
  if (ts.isObjectLiteralElement(parent)) return isSentOption(parent);
  const access = accessOn(use);
  if (access) return access.name === "toString" && callOf(access.node) !== undefined;
  const call = passedTo(use)?.call;
  return call !== undefined && (sends(call) || stringifiedNode(call) !== undefined);
}

/** A file that sends a function, or makes text of it, has one of these words. */
const sendingWords = [
  ...senders.flatMap(({ names }) => names),
  "$where",
  "$function",
  "$accumulator",
  "toString",
  "String",
  "eval",
  "Worker",
  "Blob",
];

function mayBeSentBy(fn: FunctionNode): (path: string) => boolean {
  const { index } = moduleOf(fn);
  return (path) => sendingWords.some((word) => index.hasWord(path, word));
}
