// The signs that an error is dropped on purpose, or has nothing to do with the one that is thrown.
import { classOf, constructorsOf } from "../../src/code-index/classes/constructors.js";
import { handedBy } from "../../src/code-index/classes/slots.js";
import { constantText } from "../../src/code-index/constants.js";
import type { Construction } from "../../src/code-index/constructions/construction.js";
import { editsText, redacts, redactsWithin } from "../../src/code-index/constructions/redaction.js";
import type { Handler } from "../../src/code-index/origins/handlers.js";
import { declinesCause } from "../../src/errors/declining.js";
import { declaredName, heldBy, isUnary, ownTerms, termsIn, variableOf } from "../../src/facts/reading.js";
import type { Call, Term } from "../../src/facts/terms.js";
import { nodeOf, termOf } from "../../src/module/module.js";
import { ts } from "../../src/syntax/compiler.js";
import { findOwn, isFunction, nameOf, siblingsOf } from "../../src/syntax/nodes.js";

const hidingComment =
  /\b(leak|expos(e|ing)|reveal|disclos|hid(e|ing)\b|mask|redact|saniti[sz]|scrub|sensitive|secrets?\b|privacy|pii\b|on purpose|deliberate|intentional|indistinguishable|enumerat|prevent\b[^.]*\bguess|oracle\b|(not|n't|never|avoid) (\w+ )?(includ|attach|forward|propagat|pass|chain|surfac))/i;
/** Messages that are vague so as to give nothing away. */
const vagueMessage =
  /^(internal (server )?error|something went wrong|an? (internal|unexpected) error occurred)\W*$|\b(invalid|incorrect|wrong|bad) (credentials|(user ?name|e-?mail|login) or password)/i;
/** A function's description that says its failures' detail stays inside. */
const keepingDoc =
  /\b(details?|reasons?|causes?|underlying \w+|original error)\b[^.;]*\b(only|never|not (be )?(expos|reveal|return|includ|shown))|\b(never|not|n't|without|avoid)\b[^.;]*\b(leak|reveal|disclos)|\b(one fixed|generic|opaque|same) (answer|error|message)/i;

/** Why the code seems to want the caught error hidden, if it does. */
export function signOfHiding({ code, variable }: Handler, { call, args }: Construction): string | undefined {
  const [handler, node] = [nodeOf(code), nodeOf(call)];
  if (/^_?(ignored?|unused|discard)/i.test(variable?.name ?? ""))
    return "The caught error is named as ignored.";
  if (commentsBefore(handler, node).some((comment) => hidingComment.test(comment)) || declinesCause(node))
    return "A comment says so.";
  const isOfError = (each: Call): boolean =>
    termsIn(each).some((term) => variable && variableOf(term) === variable);
  const callsIn = (term: Term): Call[] => termsIn(term).filter((each) => each.kind === "call");
  const isRedacted =
    callsIn(code).some((each) => isOfError(each) && (redacts(each) || editsText(each))) ||
    redactsWithin(call) ||
    constructorsOf(classOf(call)).some(redactsWithin);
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
    (each) => isFunction(each) && declaredName(termOf(each)) !== undefined,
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

/** Whether a term is reached by the outcome of other work that the handler has done since. */
export function followsOtherWork({ code, variable }: Handler, term: Term): boolean {
  const heldWithin = (value: Term): Term[] =>
    termsIn(value)
      .flatMap((each) => (each.kind === "name" && heldBy(each)) || [])
      .filter((held) => held.id > code.first);
  const readsCaught = (value: Term): boolean =>
    variable !== undefined && termsIn(value).some((each) => variableOf(each) === variable);
  const isOfCaught = (value: Term): boolean => readsCaught(value) || heldWithin(value).some(isOfCaught);
  const isOtherWork = (value: Term): boolean =>
    !readsCaught(value) &&
    ([value, ...ownTerms(value)].some((each) => isUnary(each, "await")) ||
      heldWithin(value).some(
        (held) => (held.kind === "call" && !held.isNew && !isOfCaught(held)) || isOtherWork(held),
      ));
  const branch = ts.findAncestor(nodeOf(term), (each) => each === nodeOf(code) || ts.isIfStatement(each));
  const test = branch && ts.isIfStatement(branch) ? termOf(branch.expression) : undefined;
  return test !== undefined && !isOfCaught(test) && isOtherWork(test);
}
