import type { CauseSlot } from "../../code-index/classes/cause-slots.js";
import {
  alwaysDefinesCause,
  classOf,
  constructorsOf,
  shadowsCause,
} from "../../code-index/classes/constructors.js";
import { factoryRoute, siblingRoute } from "../../code-index/classes/factories.js";
import { fieldRequest } from "../../code-index/classes/fields.js";
import { knownClass } from "../../code-index/classes/outside.js";
import { addedSlot, mustSeal, newRoute, openRoutes, type Route } from "../../code-index/classes/routes.js";
import { handedBy, isSameSlot } from "../../code-index/classes/slots.js";
import type { Construction } from "../../code-index/constructions/construction.js";
import { factorySetsCause, linksOf, standsFor } from "../../code-index/constructions/links.js";
import { isSentinel } from "../../code-index/constructions/sentinels.js";
import { handlerOf, holdsNothingMore } from "../../code-index/links/contents.js";
import { rejectedPromise } from "../../code-index/origins/handlers.js";
import { isErrorShape } from "../../code-index/types/annotations.js";
import { shapeAt } from "../../code-index/types/inference.js";
import { decidedAt, isNullish } from "../../facts/reading.js";
import type { Call, Term } from "../../facts/terms.js";
import { moduleOf, nodeOf, termOf } from "../../module/module.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { bare, type Invocation, unparenthesized } from "../../syntax/nodes.js";
import { type Binding, bindingOf, isCatchBinding, lookup } from "../../syntax/scope.js";
import { fill, type Giving, insert, type Link, type Part, spanOf } from "../edit.js";
import type { Reach } from "../site.js";
import { styleOf } from "../style.js";
import { causeEntry, errorArgument, openingFor, sealedIf, wrapLink } from "./links.js";

/** An error to link, as code at the site names it. */
export interface Cause {
  parts: Part[];
  code: string;
  /** Absent if the edit itself gives it its name. */
  node?: ts.Expression;
  /** It is the variable of a `catch` clause, and has no type of its own. */
  isCaught?: boolean;
  /** The handler that it comes from, if that is known. */
  handler?: Term;
}

export function causeOfNode(error: ts.Expression): Cause {
  return {
    parts: errorArgument(error),
    code: bare(error).getText(),
    node: error,
    handler: handlerOf(termOf(error)),
  };
}

/** The link that a maintainer would write: by the class's own means, by one change to the class, or else `wrap`. */
export function bestLink(construction: Construction, causes: Cause[], reach: Reach): Link {
  const [only, ...others] = causes;
  const link = wrapLink(
    construction,
    causes.map(({ parts }) => parts),
  );
  const { whole, wrapper, kind } = construction;
  const isOpen = whole === construction.call && !wrapper && kind !== "errorf";
  const given = only && others.length === 0 && isOpen ? giving(construction, only, reach) : undefined;
  return { ...link, given, isHidden: !given && others.length === 0 && hasOwnCause(construction) };
}

/** Whether the new error has a `cause` already, if only an undefined one. Only the runtime then sees a further link. */
function hasOwnCause(construction: Construction): boolean {
  const { kind } = construction;
  const callee = classOf(construction.call);
  return (
    linksOf(construction).some((each) => !isSentinel(each)) ||
    (kind === "factory"
      ? factorySetsCause(callee)
      : shadowsCause(callee) || constructorsOf(callee).some(alwaysDefinesCause))
  );
}

/** The link for a call of a function that makes or throws an error, if that can be handed the cause. */
export function factoryLink(call: ts.CallExpression, cause: Cause, reach: Reach): Link | undefined {
  const given = givingBy(factoryRoute(termOf(call), reach), cause, call, reach);
  return given && { ...spanOf(call), inner: [cause.parts], given };
}

function giving(construction: Construction, cause: Cause, reach: Reach): Giving | undefined {
  const { call, kind, args } = construction;
  const error = cause.node && termOf(cause.node);
  // An existing cause is never replaced.
  if (!linksOf(construction).every(isNullish)) return undefined;
  const by = (route: Route | undefined): Giving | undefined => givingBy(route, cause, nodeOf(call), reach);
  if (kind === "factory" && !knownClass(call.callee)) return by(factoryRoute(call, reach));
  const open = givingBySibling(call, by) ?? by(openRoutes(call)[0]);
  if (open) return open;

  const handed = handedBy(args).find(
    ({ slot, value }) => slot.key === "cause" && error && standsFor(value, error),
  );
  const added = handed && addedSlot(call, reach);
  if (added && isSameSlot(added.causeSlot.slot, handed.slot)) return { edits: [], classes: added.classes };
  const request = error && fieldRequest(construction, error, reach);
  return request ? { edits: [], classes: [request] } : by(newRoute(call, reach));
}

function givingBySibling(call: Call, by: (route: Route) => Giving | undefined): Giving | undefined {
  const route = call.isNew ? siblingRoute(call) : undefined;
  const given = route && by(route);
  if (!given) return undefined;
  const { expression: callee } = nodeOf(call);
  const keyword = { start: nodeOf(call).getStart(), end: callee.getStart(), parts: [] };
  return { ...given, edits: [keyword, insert(callee.end, `.${route.method}`), ...given.edits] };
}

function givingBy(
  route: Route | undefined,
  cause: Cause,
  call: Invocation,
  reach: Reach,
): Giving | undefined {
  const admitted = route && valueFor(route.causeSlot, cause, call);
  if (!route || !admitted) return undefined;
  const { slot } = route.causeSlot;
  // The type that an object `satisfies` may have no such key.
  if (route.takes === "entry" && ts.isSatisfiesExpression(unparenthesized(call.arguments![slot.index]!)))
    return undefined;
  const value = sealedIf(mustSeal(route.causeSlot, reach) && !holdsNothingMore(cause.handler), admitted);
  const pad = styleOf(call).bracePadding;
  const entry = causeEntry(value, cause.code, slot.key);
  const code = { value, entry, object: [`{${pad}`, ...entry, `${pad}}`] }[route.takes];
  return { edits: [fill(openingFor(call, slot, route.takes), ...code)], classes: route.classes };
}

/** The cause as the cause slot's type admits it. */
function valueFor(
  { takesErrorOnly }: CauseSlot,
  { parts, code, node, isCaught }: Cause,
  at: ts.Node,
): Part[] | undefined {
  const { typescript, isChecked, catchesUnknown } = moduleOf(at);
  if (!takesErrorOnly || !isChecked()) return parts;
  const binding = node && bindingOf(node);
  const declared = binding && (binding as Binding & { type?: ts.TypeNode }).type;
  const isUntyped =
    !declared &&
    (isCaught || isCatchBinding(binding)
      ? !catchesUnknown()
      : binding && ts.isParameter(binding) && rejectedPromise(termOf(binding.parent as ts.Expression)));
  if (declared?.kind === Kind.AnyKeyword || isUntyped) return parts;
  if (node && isErrorShape(shapeAt(termOf(node), termOf(at))))
    return /\bnull\b/.test(declared?.getText() ?? "") ? undefined : parts;
  if (lookup("Error", at)) return undefined;
  // After a type guard a cast may be needless, which linters report.
  const isGuarded = decidedAt(termOf(at)).some(
    ({ test }) => test.kind === "call" && test.args.some((arg) => nodeOf(arg).getText() === code),
  );
  const isHabit = / instanceof Error\s+\? \w+\s+: undefined/.test(moduleOf(at).text);
  if (isGuarded || isHabit) return [...parts, " instanceof Error ? ", ...parts, " : undefined"];
  return typescript ? [...parts, " as Error"] : ["/** @type {Error} */ (", ...parts, ")"];
}
