// The signs that an error is dropped on purpose, or has nothing to do with the one that is thrown.
import { functionName } from "../../src/code-index/callers.js";
import { constantText } from "../../src/code-index/definitions.js";
import { constructorsOf } from "../../src/errors/classes/constructors.js";
import { handedBy } from "../../src/errors/classes/slots.js";
import type { Construction } from "../../src/errors/construction.js";
import type { Handler } from "../../src/errors/handler-around.js";
import { declinesCause, editsText, redacts, redactsWithin } from "../../src/errors/redaction.js";
import { classOf } from "../../src/syntax/classes.js";
import { ts } from "../../src/syntax/compiler.js";
import {
  bare,
  contains,
  findAll,
  findOwn,
  isFunction,
  keyOf,
  nameOf,
  siblingsOf,
} from "../../src/syntax/nodes.js";
import { bindingOf, constantValue, identifiersWithin, isReference } from "../../src/syntax/scope.js";

const hidingComment =
  /\b(leak|expos(e|ing)|reveal|disclos|hid(e|ing)\b|mask|redact|saniti[sz]|scrub|sensitive|secrets?\b|privacy|pii\b|on purpose|deliberate|intentional|indistinguishable|enumerat|prevent\b[^.]*\bguess|oracle\b|(not|n't|never|avoid) (\w+ )?(includ|attach|forward|propagat|pass|chain|surfac))/i;
/** Messages that are vague so as to give nothing away. */
const vagueMessage =
  /^(internal (server )?error|something went wrong|an? (internal|unexpected) error occurred)\W*$|\b(invalid|incorrect|wrong|bad) (credentials|(user ?name|e-?mail|login) or password)/i;
/** A function's description that says its failures' detail stays inside. */
const keepingDoc =
  /\b(details?|reasons?|causes?|underlying \w+|original error)\b[^.;]*\b(only|never|not (be )?(expos|reveal|return|includ|shown))|\b(never|not|n't|without|avoid)\b[^.;]*\b(leak|reveal|disclos)|\b(one fixed|generic|opaque|same) (answer|error|message)/i;

/** Why the code seems to want the caught error hidden, if it does. */
export function signOfHiding(
  { node: handler, name }: Handler,
  construction: Construction,
): string | undefined {
  const { node, args } = construction;
  if (/^_?(ignored?|unused|discard)/i.test(keyOf(name) ?? "")) return "The caught error is named as ignored.";
  if (commentsBefore(handler, node).some((comment) => hidingComment.test(comment)) || declinesCause(node))
    return "A comment says so.";
  const isOfError = (call: ts.CallExpression): boolean =>
    name !== undefined && ts.isIdentifier(name) && identifiersWithin(call, name.text).length > 0;
  const isRedacted =
    findAll(handler, ts.isCallExpression).some((call) =>
      isOfError(call) ? redacts(call) || editsText(call) : redacts(call) && contains(node, call),
    ) || constructorsOf(classOf(node)).some(redactsWithin);
  if (isRedacted) return "Text is redacted here.";
  if (
    ts.isCatchClause(handler) &&
    findOwn(handler.parent.tryBlock, ts.isCallExpression).some(({ expression }) =>
      /^(decrypt|unwrapKey|(private|public)Decrypt|createDecipheriv)$/.test(nameOf(expression)),
    )
  )
    return "Why a decryption failed can tell an attacker about the key or the text.";
  if (handedBy(args).some(({ value }) => vagueMessage.test(constantText(value) ?? "")))
    return "The message is vague by design.";
  const owner = ts.findAncestor(
    handler.parent,
    (each) => isFunction(each) && functionName(each) !== undefined,
  );
  const documented = owner && (ts.isExpression(owner) ? ts.findAncestor(owner, ts.isStatement) : owner);
  const doc = documented?.getSourceFile().text.slice(documented.pos, documented.getStart()) ?? "";
  return keepingDoc.test(doc.replace(/\s*\n\s*(\*|\/\/)/g, ""))
    ? "The function's comment says that the detail stays inside."
    : undefined;
}

/** The comments above and beside the statements from a handler's start down to a node. */
function commentsBefore(handler: ts.Node, node: ts.Node): string[] {
  const { text } = node.getSourceFile();
  const positions: number[] = [];
  for (let each = node; each !== handler; each = each.parent) {
    const earlier = siblingsOf(each)?.filter(({ pos }) => pos <= each.pos) ?? [];
    positions.push(each.pos, each.end, ...earlier.map(({ pos }) => pos));
  }
  return positions
    .flatMap((at) => [
      ...(ts.getLeadingCommentRanges(text, at) ?? []),
      ...(ts.getTrailingCommentRanges(text, at) ?? []),
    ])
    .filter(({ pos }) => pos < text.indexOf("\n", node.end) >>> 0)
    .map(({ pos, end }) => text.slice(pos, end));
}

/** Whether a node is reached by the outcome of other work that the handler has done since. */
export function followsOtherWork({ node: handler, name }: Handler, node: ts.Node): boolean {
  const caught = name && ts.isIdentifier(name) ? name.text : "";
  const isOtherWork = (value: ts.Node): boolean =>
    !(caught && identifiersWithin(value, caught).length > 0) &&
    (findOwn(value, ts.isAwaitExpression).length > 0 ||
      findAll(value, ts.isIdentifier).some((use) => {
        const binding = isReference(use) ? bindingOf(use) : undefined;
        const held =
          binding && contains(handler, binding) && binding.end <= value.pos
            ? constantValue(binding)
            : undefined;
        return (
          held !== undefined && ((ts.isCallExpression(bare(held)) && !isOfCaught(held)) || isOtherWork(held))
        );
      }));
  const isOfCaught = (value: ts.Node): boolean =>
    findAll(value, ts.isIdentifier).some((use) => {
      const held = isReference(use) ? constantValue(bindingOf(use)) : undefined;
      return (
        use.text === caught ||
        (held !== undefined && contains(handler, held) && held.end <= value.pos && isOfCaught(held))
      );
    });
  const branch = ts.findAncestor(node, (each) => each === handler || ts.isIfStatement(each));
  return (
    branch !== undefined &&
    ts.isIfStatement(branch) &&
    !isOfCaught(branch.expression) &&
    isOtherWork(branch.expression)
  );
}
