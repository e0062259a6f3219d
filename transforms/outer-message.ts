// A check that searches the whole tree no longer shows that the outer error was the one to match.

import { knownClass } from "../src/code-index/classes/outside.js";
import { constructionOf } from "../src/code-index/constructions/construction.js";
import { mentionsIn } from "../src/code-index/constructions/mentions.js";
import { runtimeCallName } from "../src/code-index/definitions.js";
import { getOrCompute } from "../src/collections/memo.js";
import type { Span } from "../src/edits/edit.js";
import type { ReasonId } from "../src/edits/reasons.js";
import { isMessageElement, messageOwner } from "../src/errors/error-text.js";
import { nodeOf, termOf } from "../src/module/module.js";
import { type controlledBy, usesIn } from "../src/syntax/branches.js";
import { Kind, ts } from "../src/syntax/compiler.js";
import { isCondition } from "../src/syntax/flow.js";
import {
  accessOn,
  callOf,
  contains,
  fallbackOperators,
  findAll,
  isAssignment,
  isBinary,
  isWritten,
  keyOf,
  nameOf,
  passedTo,
  pathOf,
  rootOf,
  withCasts,
} from "../src/syntax/nodes.js";
import { bindingOf, globalName, referencesTo, sameValue } from "../src/syntax/scope.js";

/** What code does with an error's text. */
type Use = "parses" | "shows" | undefined;

/** Why a test has to stay, if its branch depends on the text of the very error that was tested. */
export function dependenceOf(
  { passed, otherwise }: ReturnType<typeof controlledBy>,
  error: ts.Expression,
  replaced: readonly Span[] = [],
): ReasonId | undefined {
  const uses = textUsesIn(passed, error, replaced);
  if (uses.includes("parses")) return "match-used";
  // `if (!marked) e.message += mark` asks about this very message.
  if (writesMessage(otherwise, error) && !writesMessage(passed, error) && uses.length === 0)
    return "outer-message";
  // Where both ways show it, the test keeps nothing back.
  return uses.includes("shows") && !textUsesIn(otherwise, error).includes("shows")
    ? "outer-message"
    : undefined;
}

/** What some code does with an error, its message and the variables that hold that. */
export function textUsesIn(
  nodes: readonly ts.Node[],
  error: ts.Expression,
  replaced: readonly Span[] = [],
): Use[] {
  if (nodes.length === 0) return [];
  const root = bindingOf(rootOf(error));
  const uses = usesIn({ regions: [{ nodes, outcome: "passed" }], condition: error }, error, "passed");
  const savedBefore = (root ? referencesTo(root) : [])
    .flatMap(
      (use) =>
        ts.findAncestor(use, (each) => (ts.isStatement(each) ? "quit" : ts.isVariableDeclaration(each))) ??
        [],
    )
    .filter((variable) => !nodes.some((node) => contains(node, variable)))
    .flatMap((variable) => findAll((variable as ts.VariableDeclaration).name, ts.isIdentifier))
    .flatMap((name) => bindingOf(name) ?? [])
    .flatMap(referencesTo)
    .filter((use) => nodes.some((node) => contains(node, use)) && isTextOf(use, error));
  const ofError = (use: ts.Expression): Use => {
    const access = accessOn(use);
    if (access)
      return /^(message|stack|toString)$/.test(access.name)
        ? follow(callOf(access.node) ?? access.node, true)
        : undefined;
    return follow(use, false);
  };
  // A link is no use of the text, and may have been added by an earlier run.
  const isLink = (use: ts.Expression): boolean => {
    const { parent } = withCasts(use);
    const call = passedTo(ts.isObjectLiteralElement(parent) ? (parent.parent as ts.Expression) : use)?.call;
    return call !== undefined && (ts.isNewExpression(call) || runtimeCallName(termOf(call)) === "wrap");
  };
  const stays = (use: ts.Node): boolean =>
    !replaced.some(({ start, end }) => start < use.end && use.end <= end);
  return [
    ...uses.filter((use) => stays(use) && !isLink(use)).map(ofError),
    ...savedBefore.filter(stays).map((use) => follow(use, true)),
  ];
}

function writesMessage(nodes: readonly ts.Node[], error: ts.Expression): boolean {
  return usesIn({ regions: [{ nodes, outcome: "passed" }], condition: error }, error, "passed").some(
    (use) => {
      const access = accessOn(use);
      const call = passedTo(use)?.call;
      return access
        ? access.name === "message" && isWritten(access.node)
        : call !== undefined &&
            globalName(call.expression) === "Object.defineProperty" &&
            keyOf(call.arguments?.[1]) === "message";
    },
  );
}

function isTextOf(use: ts.Expression, error: ts.Expression): boolean {
  return mentionsIn(termOf(use), true).some(
    (mention) =>
      mention.local &&
      mention.error &&
      sameValue(nodeOf(mention.error), error) &&
      /^(message|stack)$/.test(mention.field ?? "message"),
  );
}

const searching = /^(includes|indexOf|startsWith|endsWith|test|search|length)$/;
const capturing = /^(match|matchAll|exec)$/;
const cutting = /^(split|slice|substring|substr|replace|replaceAll|at|charAt)$/;
const loggingCall =
  /(^|\.)_?(console|\w*log(ger)?|core|Sentry|debug)\.[\w.]+$|(^|\.)(log|debug|trace|warn)([A-Z]\w*)?$|stderr\.write$/i;
/** Classes whose message a framework sends to the client. */
const publicClass = /Http|Public|UserFacing|UserInput|BadRequest|NotFound|Forbidden|Unauthorized|Conflict/i;
/** Calls that answer a client or tell a user. */
const showingCall = /^(send|json|end|write|alert|render|set[A-Z]\w*|show\w*|toast|notify)$/;

/** Whether a value goes to a logger, by itself or as a field. */
export function isLogged(value: ts.Expression): boolean {
  const { parent } = withCasts(value);
  const call = passedTo(ts.isObjectLiteralElement(parent) ? (parent.parent as ts.Expression) : value)?.call;
  return call !== undefined && loggingCall.test(pathOf(call.expression) ?? nameOf(call.expression));
}

/** Follows a text, or with `isText` false the error itself, to what becomes of it. */
function follow(
  value: ts.Expression,
  isText: boolean,
  isCut = false,
  seen = new Map<ts.Node, Set<string>>(),
): Use {
  // Variables may be given each other's values in a circle.
  const ways = getOrCompute(seen, value, () => new Set<string>());
  if (ways.size === ways.add(`${isText} ${isCut}`).size) return undefined;
  const outer = withCasts(value);
  const { parent } = outer;
  const on = (next: ts.Expression, text = isText, cut = isCut): Use => follow(next, text, cut, seen);
  const ending = (use: Use): Use => (isCut ? "parses" : use);

  const access = accessOn(value);
  if (access) {
    const call = callOf(access.node);
    if (!isText || searching.test(access.name)) return undefined;
    if (call && capturing.test(access.name)) return isCondition(call) ? undefined : "parses";
    // The start of a text is there whichever error matched.
    const truncates =
      call?.arguments[0]?.getText() === "0" && ts.isLiteralExpression(call.arguments[1] ?? call);
    return on(call ?? access.node, true, isCut || (cutting.test(access.name) && !truncates));
  }
  const call = passedTo(value)?.call;
  if (call) {
    const name = nameOf(call.expression);
    if (
      loggingCall.test(pathOf(call.expression) ?? name) ||
      searching.test(name) ||
      /^(is|has|as)([A-Z]|$)/.test(name)
    )
      return undefined;
    if (isText && (capturing.test(name) || /^(parse|extract)/.test(name)))
      return isCondition(call) ? undefined : "parses";
    if (/^(String|stringify|inspect|format)$|(Message|Msg)$/.test(name) && !showingCall.test(name))
      return on(call, true);
    if (constructionOf(termOf(call)) ?? runtimeCallName(termOf(call)))
      return isText
        ? ending(knownClass(termOf(call.expression)) || publicClass.test(name) ? "shows" : undefined)
        : undefined;
    return isText || showingCall.test(name) ? ending("shows") : undefined;
  }
  if (ts.isTemplateSpan(parent)) return on(parent.parent, true);
  if (isBinary(parent, Kind.PlusToken)) return on(parent, true);
  if (ts.isObjectLiteralElement(parent)) return on(parent.parent as ts.Expression);
  if (ts.isArrayLiteralExpression(parent) || isBinary(parent, ...fallbackOperators)) return on(parent);
  if (ts.isConditionalExpression(parent)) return parent.condition === outer ? undefined : on(parent);
  if (ts.isVariableDeclaration(parent)) {
    const names = findAll(parent.name, ts.isIdentifier).flatMap((name) => bindingOf(name) ?? []);
    const isWhole = ts.isIdentifier(parent.name);
    const held = names.filter((each) => isText || isWhole || isMessageElement(each));
    const uses = held.flatMap(referencesTo).map((use) => on(use, isText || !isWhole));
    return uses.includes("parses") ? "parses" : uses.find(Boolean);
  }
  const isStored = ts.isBinaryExpression(parent) && isAssignment(parent) && parent.right === outer;
  // Adding to an error's own message shows it to no one.
  if (isStored)
    return isText && !messageOwner(parent.left) ? ending("shows") : isText && isCut ? "parses" : undefined;
  const isResult = ts.isReturnStatement(parent) || ts.isArrowFunction(parent) || ts.isJsxExpression(parent);
  return isResult ? ending("shows") : ts.isBinaryExpression(parent) ? ending(undefined) : undefined;
}
