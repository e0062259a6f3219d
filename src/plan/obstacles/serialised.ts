// Functions whose source text is sent to run elsewhere, where no import exists.

import { usesElsewhere, usesOf, type Wanted } from "../../code-index/callers.js";
import { moduleOf } from "../../code-index/module.js";
import { wordsMatching } from "../../code-index/references.js";
import { some } from "../../collections/grouping.js";
import { weakMemo } from "../../collections/memo.js";
import { stringified } from "../../errors/error-text.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { importedAs } from "../../syntax/imports.js";
import { escapePattern } from "../../syntax/literals.js";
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
  /** The file imports this package. */
  from?: string;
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
  { names: words("ClientFunction Selector eval"), from: "testcafe" },
  // Electron.
  { names: words("executeJavaScript executeInMainWorld") },
  // Workers that are made from a function.
  { names: words("useWorker useWebWorkerFn greenlet workerize") },
  { names: words("exec"), path: /(^|\.)(workerpool|pool)\.exec$/ },
  // MongoDB.
  { names: words("mapReduce $where") },
  // Reanimated and Vision Camera make worklets of these callbacks, with no directive.
  {
    names: words(
      "runOnUI scheduleOnUI runOnRuntime executeOnUIRuntimeSync useDerivedValue useAnimatedStyle useAnimatedProps useAnimatedReaction useAnimatedScrollHandler useAnimatedGestureHandler useFrameCallback useFrameProcessor useWorkletCallback",
    ),
  },
  { names: words("withTiming withSpring withDecay withRepeat"), from: "react-native-reanimated" },
  {
    names: words("onBegin onStart onUpdate onChange onEnd onFinalize"),
    path: /\bGesture\b/,
    from: "react-native-gesture-handler",
  },
];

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
      (usesOf(fn).some(serialises) || some(usesElsewhere(fn, sendings), serialises))) ||
    (ts.isPropertyAssignment(fn.parent) && isSentOption(fn.parent)),
);

function isWorklet({ body }: FunctionNode): boolean {
  const first = body && ts.isBlock(body) ? body.statements[0] : undefined;
  return first !== undefined && ts.isExpressionStatement(first) && keyOf(first.expression) === "worklet";
}

/** A function among options: `func` of a script injection, MongoDB's `$where`, or a worklet of a hook. */
function isSentOption({ name, parent }: ts.ObjectLiteralElement): boolean {
  const call = passedTo(parent as ts.Expression)?.call;
  const key = keyOf(name);
  return (
    key === "$where" ||
    (call !== undefined && sends(call) && (key === "func" || nameOf(call.expression).startsWith("use")))
  );
}

function sends({ expression: callee }: Invocation): boolean {
  const name = importedAs(callee)?.name?.replace(/^default$/, "") || nameOf(callee);
  return senders.some(
    ({ names, path, from = "" }) =>
      names.includes(name) &&
      moduleOf(callee).text.includes(from) &&
      (!path || path.test(pathOf(callee) ?? callee.getText())),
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
  return call !== undefined && (sends(call) || stringified(call) !== undefined);
}

const commonNames = senders.flatMap(({ names, path, from }) => ((path ?? from) ? [] : names));
/** A sign of each sender: its name, or what stands beside a common name. */
const senderSign = new RegExp(
  [
    `(?:${commonNames.map(escapePattern).join("|")})\\b`,
    ...senders.flatMap(({ from }) => from ?? []),
    /(?:browser|driver|client)\.execute|pool\.exec|cy\.origin/.source,
  ].join("|"),
);

/** `name.toString()`, `String(name)`, `(${name})` and `"(" + name` make text of it. */
const printedNames = wordsMatching(
  /\.toString(?<=([\w$]+)\.toString)\(\)/g,
  /(String\(|\(\$\{|\(["'] \+ )[\w$.]+/g,
);

const sendings: Wanted = {
  sign: (text) => senderSign.test(text) || printedNames(text),
  isIn: ({ passed }, name) => passed.includes(name),
};
