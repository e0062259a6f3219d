import { moduleOf } from "../../code-index/module.js";
import { shapeAt } from "../../code-index/types/inference.js";
import { isErrorShape } from "../../code-index/types/lineage.js";
import { knownClass } from "../../errors/classes/outside.js";
import { type Construction, linksOf } from "../../errors/construction.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { factsAt } from "../../syntax/flow.js";
import { bare, isNullish, nameOf } from "../../syntax/nodes.js";
import { type Binding, bindingOf, lookup } from "../../syntax/scope.js";
import { fill, type Giving, type Link, type Part } from "../edit.js";
import type { Reach } from "../site.js";
import { styleOf } from "../style.js";
import { causeEntry, type CauseSlot } from "./cause-slots.js";
import { fieldChange } from "./fields.js";
import { errorArgument, wrapLink } from "./links.js";
import { newRoute, openRoute, type Route } from "./routes.js";

/** An error to link, as code at the site names it. */
export interface Cause {
  parts: Part[];
  code: string;
  /** Absent if the edit itself gives it its name. */
  node?: ts.Expression;
}

export function causeOfNode(error: ts.Expression): Cause {
  return { parts: errorArgument(error), code: bare(error).getText(), node: error };
}

/** The link that a maintainer would write: by the class's own means, by one change to the class, or else `wrap`. */
export function bestLink(construction: Construction, causes: Cause[], reach: Reach): Link {
  const [only, ...others] = causes;
  const link = wrapLink(
    construction,
    causes.map(({ parts }) => parts),
  );
  const { node, whole, wrapper, kind } = construction;
  const isOpen =
    whole === node && !wrapper && kind !== "errorf" && (kind !== "factory" || knownClass(node.expression));
  return only && others.length === 0 && isOpen ? { ...link, given: giving(construction, only, reach) } : link;
}

function giving(construction: Construction, cause: Cause, reach: Reach): Giving | undefined {
  const { node } = construction;
  // An existing cause is never replaced.
  if (linksOf(construction).some((link) => !isNullish(link))) return undefined;
  const by = (route: Route | undefined): Giving | undefined => {
    const value = route && valueFor(route.causeSlot, cause, node);
    if (!route || !value) return undefined;
    const pad = styleOf(node).bracePadding;
    const entry = causeEntry(value, value === cause.parts ? cause.code : "");
    const code = { value, entry, object: [`{${pad}`, ...entry, `${pad}}`] }[route.takes];
    const exposedBy = route.causeSlot.isEnumerable ? nameOf(node.expression) : undefined;
    return { edits: [fill(route.opening, ...code)], classes: route.classes, exposedBy };
  };
  const open = by(openRoute(node));
  if (open) return open;
  const change = cause.node && fieldChange(construction, cause.node, reach);
  return change ? { edits: [], classes: [change] } : by(newRoute(node, reach));
}

/** The cause as the cause slot's type admits it. */
function valueFor(
  { takesErrorOnly }: CauseSlot,
  { parts, code, node }: Cause,
  at: ts.Node,
): Part[] | undefined {
  const { typescript, isChecked } = moduleOf(at);
  if (!takesErrorOnly || !isChecked()) return parts;
  const binding = node && bindingOf(node);
  const declared = binding && (binding as Binding & { type?: ts.TypeNode }).type;
  if (declared?.kind === Kind.AnyKeyword) return parts;
  if (node && isErrorShape(shapeAt(bare(node), at)))
    return /\bnull\b/.test(declared?.getText() ?? "") ? undefined : parts;
  if (lookup("Error", at)) return undefined;
  // After a type guard a cast may be needless, which linters report.
  const isGuarded = factsAt(at).some(
    ({ condition }) =>
      ts.isCallExpression(condition) && condition.arguments.some((arg) => arg.getText() === code),
  );
  if (isGuarded) return [...parts, " instanceof Error ? ", ...parts, " : undefined"];
  return typescript ? [...parts, " as Error"] : ["/** @type {Error} */ (", ...parts, ")"];
}
