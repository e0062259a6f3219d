import { engineMaySay } from "./builtins.js";
import { constructorsOf, superCallOf } from "./classes.js";
import { ts } from "./compiler.js";
import {
  type Construction,
  constructionOf,
  holdersOf,
  linksOf,
  mentionsOf,
  messageOf,
} from "./construction.js";
import { constantText, definitionOf, runtimeCallName } from "./definitions.js";
import { messageMayChange } from "./error-text.js";
import { isCondition } from "./flow.js";
import { isErrorShape } from "./members.js";
import { mentionsIn } from "./mentions.js";
import { type Piece, formatOf, piecesOf } from "./message.js";
import { type Gap, type Reach, guardedCode, reachOf } from "./reach.js";
import {
  type Binding,
  bindingOf,
  constantValue,
  globalName,
  isReassigned,
  referencesTo,
  sameValue,
} from "./scope.js";
import { isString, shapeOf } from "./shapes.js";
import {
  Kind,
  accessOn,
  dressed,
  equalOperators,
  isBinary,
  isFunction,
  isInvocation,
  isWritten,
  memberOf,
  nameOf,
  unequalOperators,
} from "./syntax.js";

/** Where the errors that one check can see get a text from. */
export interface Production {
  /** The constructions in reach whose message always holds the text. */
  producers: Construction[];
  /** The constructions in reach that paste a caught error's text, and do not yet link that error. */
  rethrows: Construction[];
  /** The first reason why there may be others. */
  gap?: Gap;
}

export function productionOf(error: ts.Expression, text: string): Production {
  const guarded = guardedCode(error);
  if (!guarded)
    return {
      producers: [],
      rethrows: [],
      gap: { node: error, why: "is not caught here, so it may come from anywhere" },
    };
  const reach = reachOf(guarded);
  const production: Production = { producers: [], rethrows: [], gap: reach.gap };
  const gap = (node: ts.Node, why: string): void => void (production.gap ??= { node, why });
  if (engineMaySay(text)) gap(error, "may be one of JavaScript's own errors, which use these words");
  if (messageMayChange(error)) gap(error, "has its message changed");

  for (const construction of reach.constructions) {
    const { node, kind } = construction;
    const pieces = textPieces(construction);
    const literals = pieces?.filter((piece) => typeof piece === "string") ?? [];
    const mentions = mentionsOf(construction);
    const links = linksOf(construction);
    const produces = literals.some((literal) => literal.includes(text));
    if (kind !== "super" && (produces || mentions.length > 0) && !isOnlyThrown(construction, reach)) {
      gap(node, "is used for more than throwing, so its text may travel without it");
    }
    if (produces) {
      production.producers.push(construction);
    } else if (pieces && mayComplete(pieces, text)) gap(node, "may spell the text with one of its values");
    else if (
      // A class that passes one argument on is judged where it is constructed.
      (kind === "super" ? (pieces?.length ?? 0) > 1 : construction.args.length > 0) &&
      !literals.some((literal) => /\p{L}/u.test(literal)) &&
      mentions.length === 0 &&
      kind !== "errorf" &&
      (kind === "super" || !hasOwnWording(construction, pieces !== undefined))
    ) {
      gap(node, "takes its whole message from data");
    }
    for (const { error: pasted } of mentions) {
      if (!pasted || !isCaughtIn(reach, pasted)) gap(node, "holds the text of an error from elsewhere");
      else if (!links.some((link) => sameValue(link, pasted))) production.rethrows.push(construction);
    }
  }
  for (const node of reach.texts) {
    const pieces = piecesOf(node);
    const whole = pieces.some((piece) => typeof piece === "string" && piece.includes(text));
    if (!whole && mayComplete(pieces, text)) gap(node, "may spell the text with one of its values");
    for (const piece of pieces) {
      if (typeof piece === "string") continue;
      const { value } = piece;
      const isErrorText =
        /^(message|stack)$/.test(memberOf(value)?.name ?? "") ||
        isErrorShape(shapeOf(value)) ||
        sentinelCall(value);
      if (isErrorText && !mentionsIn(value, true).some(({ error }) => error && isCaughtIn(reach, error))) {
        gap(value, "is the text of an error from elsewhere");
      }
    }
  }
  for (const binding of reach.caught) {
    const leak = leakOf(binding, binding, new Set());
    if (leak)
      gap(
        ts.findAncestor(leak, ts.isStatement) ?? leak,
        "may pass a caught error's text on without the error",
      );
  }
  return production;
}

/** Whether a new error is thrown, having at most been given fields other than its message and its cause. */
function isOnlyThrown(construction: Construction, { thrown }: Reach): boolean {
  const [, ...uses] = holdersOf(construction);
  const isPlainUse = (use: ts.Expression): boolean => {
    const access = accessOn(use);
    return access ? !/^(message|stack|cause|toString)$/.test(access.name) : thrown.has(use);
  };
  return thrown.has(construction.node) && uses.every(isPlainUse);
}

/** Whether the message is worded by code that is itself in reach, or by constants. */
function hasOwnWording({ node, args, kind }: Construction, passesMessage: boolean): boolean {
  const constructors = constructorsOf(node.expression);
  if (passesMessage) {
    return constructors.some((each) =>
      superCallOf(each)?.arguments.some((arg) =>
        piecesOf(arg).some((piece) => typeof piece === "string" && /\w/.test(piece)),
      ),
    );
  }
  if (kind === "factory" || constructors.length > 0) return true;
  return args.every((arg) => constantText(arg) !== undefined || ts.isNumericLiteral(arg));
}

function isCaughtIn({ caught }: Reach, error: ts.Expression): boolean {
  const binding = bindingOf(error);
  const source = bindingOf(constantValue(binding) ?? error);
  return source !== undefined && caught.includes(source) && !isReassigned(source);
}

/** A message's pieces, with constants and linked sentinels read as the text that they print. */
function textPieces(construction: Construction): Piece[] | undefined {
  const message = messageOf(construction);
  const spell = (piece: Piece): Piece[] => {
    if (typeof piece === "string") return [piece];
    const held = constantValue(bindingOf(piece.value));
    return held && held.end <= piece.value.pos && isString(held) ? piecesOf(held).flatMap(spell) : [piece];
  };
  const pieces = (
    construction.kind === "errorf" ? formatOf(construction) : message && piecesOf(message)
  )?.flatMap(spell);
  const merged: Piece[] = [];
  for (const piece of pieces ?? []) {
    const text =
      typeof piece === "string" ? piece : (constantText(piece.value) ?? sentinelMessage(piece.value));
    if (text !== undefined && typeof merged.at(-1) === "string") merged.push((merged.pop() as string) + text);
    else merged.push(text ?? piece);
  }
  return pieces && merged;
}

/** The `sentinel(...)` call that an expression names. */
export function sentinelCall(node: ts.Expression): ts.CallExpression | undefined {
  const definition = definitionOf(node);
  return definition && runtimeCallName(definition) === "sentinel"
    ? (definition as ts.CallExpression)
    : undefined;
}

function sentinelMessage(node: ts.Expression): string | undefined {
  const message = sentinelCall(node)?.arguments[0];
  return message && constantText(message);
}

/** Whether some words of the text stand right beside a value, as in `${kind} not found` for "user not found". */
function mayComplete(pieces: Piece[], text: string): boolean {
  const cuts = [...text.matchAll(/\b/g)]
    .map(({ index }) => index)
    .filter((index) => index > 0 && index < text.length);
  return pieces.some((piece, index) => {
    if (typeof piece !== "string") return false;
    const opens =
      index < pieces.length - 1 &&
      cuts.some((cut) => /\w/.test(text.slice(0, cut)) && piece.endsWith(text.slice(0, cut)));
    const closes =
      index > 0 && cuts.some((cut) => /\w/.test(text.slice(cut)) && piece.startsWith(text.slice(cut)));
    return opens || closes;
  });
}

/** A use of a caught error, or of its text, other than to test it, log it, rethrow it or make an error of it. */
function leakOf(binding: Binding, caught: Binding, seen: Set<Binding>): ts.Node | undefined {
  seen.add(binding);
  for (const use of referencesTo(binding)) {
    const access = accessOn(use);
    if (isWritten(access?.node ?? use)) return use;
    if (access && /^(name|status|statusCode|errno)$/.test(access.name)) continue;
    let node: ts.Node = use;
    for (
      ;
      ts.isExpression(node.parent) ||
      ts.isTemplateSpan(node.parent) ||
      ts.isObjectLiteralElement(node.parent);
      node = node.parent
    ) {
      if (
        isFunction(node.parent) ||
        isHarmless(node, caught) ||
        (ts.isBinaryExpression(node.parent) && isWritten(node.parent.left))
      )
        break;
    }
    if (isHarmless(node, caught) || (ts.isThrowStatement(node.parent) && node === dressed(use))) continue;
    const local =
      ts.isVariableDeclaration(node.parent) && ts.isIdentifier(node.parent.name)
        ? bindingOf(node.parent.name)
        : undefined;
    const leak = !local ? use : seen.has(local) ? undefined : leakOf(local, caught, seen);
    if (leak) return leak;
  }
  return undefined;
}

/** Whether a value ends its journey in its parent. */
function isHarmless(node: ts.Node, caught: Binding): boolean {
  const { parent } = node;
  if (ts.isExpression(node) && isCondition(node)) return true;
  if (
    ts.isTypeOfExpression(parent) ||
    isBinary(parent, Kind.InstanceOfKeyword, ...equalOperators, ...unequalOperators)
  )
    return true;
  if (!isInvocation(parent) || parent.expression === node) return false;
  const construction = constructionOf(parent);
  if (construction) {
    // Only an error that errmod sees going in is one that it links.
    const errors = [
      ...mentionsOf(construction).flatMap(({ error }) => error ?? []),
      ...linksOf(construction),
    ];
    return errors.some((error) => bindingOf(constantValue(bindingOf(error)) ?? error) === caught);
  }
  const rethrows = nameOf(parent.expression) === "reject" && ts.isIdentifier(node);
  return (
    rethrows ||
    runtimeCallName(parent) !== undefined ||
    (globalName(parent.expression) ?? "").startsWith("console.")
  );
}
