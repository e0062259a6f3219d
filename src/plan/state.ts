// Counts a file's rethrows and checks, for the `state` in the JSON of `vet`.

import { isRaised } from "../../transforms/cause/index.js";
import { mayBeBlind, standingCheckAt } from "../../transforms/outer-sites.js";
import { isInnerField, looksAtCause, variableBehind } from "../code-index/checks/aliases.js";
import { comparisonAt } from "../code-index/checks/comparisons.js";
import { messageReadOf } from "../code-index/checks/error-text.js";
import { guardAround } from "../code-index/checks/guards.js";
import { searchesAt } from "../code-index/checks/searches.js";
import { constructionOf } from "../code-index/constructions/construction.js";
import { linksOf } from "../code-index/constructions/links.js";
import { isSentinel, predicateOf } from "../code-index/constructions/sentinels.js";
import { runtimeCallName, sentinelCall } from "../code-index/definitions.js";
import { handlerAround } from "../code-index/origins/handlers.js";
import { isError } from "../code-index/origins/origins.js";
import type { CheckKind, CodeState } from "../edits/code-state.js";
import { nodeOf, termOf } from "../module/module.js";
import { ts } from "../syntax/compiler.js";
import { isInvocation, isNullish, nameOf, passedTo } from "../syntax/nodes.js";

/** Adds what one file has. */
export function countInto({ rethrows, checks }: CodeState, landmarks: readonly ts.Node[]): void {
  for (const node of landmarks) {
    const keepsError = rethrowAt(node);
    if (keepsError !== undefined) {
      rethrows.total++;
      rethrows.keepError += Number(keepsError);
    }
    const check = searchAt(node) ?? plainCheckAt(node);
    if (!check) continue;
    checks[check.kind].total++;
    checks[check.kind].seeThrough += Number(check.seesThrough);
  }
}

/** Whether a handler's new error has a link. Undefined if the node is no such error. */
export function rethrowAt(node: ts.Node): boolean | undefined {
  if (!isInvocation(node)) return undefined;
  // What a function gives counts as an error once it is wrapped.
  const outer = runtimeCallName(termOf(node)) === "wrap" ? node.arguments?.[0] : undefined;
  if (outer && !constructionOf(termOf(outer)))
    return isRaised(termOf(node)) && handlerAround(termOf(node)) ? true : undefined;
  const call = passedTo(node)?.call;
  const raised =
    call && passedTo(node)?.index === 0 && runtimeCallName(termOf(call)) === "wrap" ? call : node;
  const construction =
    isRaised(termOf(raised)) && handlerAround(termOf(node)) ? constructionOf(termOf(node)) : undefined;
  return construction && linksOf(construction).some((link) => !isNullish(nodeOf(link)) && !isSentinel(link));
}

interface Counted {
  kind: CheckKind;
  seesThrough: boolean;
}

function searchAt(node: ts.Node): Counted | undefined {
  const target = ts.isCallExpression(node) && node.arguments.length === 2 ? node.arguments[1] : undefined;
  const name = target && runtimeCallName(termOf(node));
  if (name === "as") return { kind: /^[A-Z]/.test(nameOf(target!)) ? "class" : "guard", seesThrough: true };
  if (name !== "is") return undefined;
  const sentinel = predicateOf(sentinelCall(termOf(target!)));
  const kind =
    sentinel?.code !== undefined ? "code" : sentinel?.name ? "name" : sentinel?.text ? "message" : "identity";
  return { kind, seesThrough: !sentinel?.isOuter };
}

/** A guard counts at its calls. A check sees through a wrap if it is of a cause, or its handler reads one. */
function plainCheckAt(node: ts.Node): Counted | undefined {
  const test = termOf(node);
  const outer = mayBeBlind(test) || comparisonAt(test) ? standingCheckAt(test) : undefined;
  if (outer && guardAround(outer)) return undefined;
  const error = outer?.error ?? searchesAt(test).flatMap(({ text }) => messageReadOf(text)?.error ?? [])[0];
  if (!error || !isError(error)) return undefined;
  const variable = variableBehind(error);
  return {
    kind: outer?.kind ?? "message",
    seesThrough: variable ? looksAtCause(variable) : error.kind === "member" && isInnerField(error.name),
  };
}
