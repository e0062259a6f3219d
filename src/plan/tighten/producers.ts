import { raisedBy } from "../../code-index/arrivals/raised.js";
import { constructionsOf } from "../../code-index/classes/uses.js";
import { type Construction, constructionOf } from "../../code-index/constructions/construction.js";
import { findHolders, type Holders } from "../../code-index/constructions/holders.js";
import { produces } from "../../code-index/constructions/producers.js";
import { runtimeCallName } from "../../code-index/definitions.js";
import { lineageOf, shapeOfName } from "../../code-index/types/annotations.js";
import { ancestorOf, enclosingFunction, isClass } from "../../facts/reading.js";
import type { Term } from "../../facts/terms.js";
import type { Workspace } from "../../project/workspace.js";
import type { Target } from "./targets.js";

/** The errors that a sentinel matches, by its text, code or name, and the other strings in `holding` that have that. */
export function holdersFor(
  { path, predicate }: Target,
  holding: readonly string[],
  workspace: Workspace,
): Holders {
  const { message, code, name } = predicate;
  const value = code ?? name;
  const found = findHolders(String(value ?? message), holding, workspace.index);
  const byText =
    value === undefined ? [...found.producers, ...printingSentinels(message, path, workspace)] : [];
  const byField =
    value === undefined
      ? []
      : withField(code === undefined ? "name" : "code", value, found.others, holding, workspace);
  const producers = [...new Map([...byText, ...byField].map((each) => [each.call, each])).values()];
  // The string that gives a producer its field is accounted for.
  const givesField = (term: Term): boolean =>
    byField.some(
      ({ call }) =>
        (enclosingFunction(call) ?? call) === (enclosingFunction(term) ?? term) ||
        lineageOf(shapeOfName(call.callee)).some(
          (shape) => shape.kind === "declared" && shape.by === ancestorOf(term, isClass),
        ),
    );
  return { producers, others: found.others.filter((term) => !givesField(term)) };
}

/** An earlier `tighten` may have put a sentinel in the place of a part of the text, as in `errorf("user %w", ErrNotFound)`. */
function printingSentinels(text: string, near: string, { index }: Workspace): Construction[] {
  return index
    .filesWith("errorf", index.filesAround(near))
    .flatMap((path) => index.factsOf(path)?.calls ?? [])
    .flatMap((call) => (runtimeCallName(call) === "errorf" && constructionOf(call)) || [])
    .filter((each) => produces(each, text));
}

function withField(
  field: string,
  value: string | number,
  strings: Term[],
  holding: readonly string[],
  { index }: Workspace,
): Construction[] {
  const classes = new Set(strings.flatMap((term) => ancestorOf(term, isClass) ?? []));
  return [
    ...holding.flatMap((path) => index.factsOf(path)?.calls ?? []),
    ...[...classes].flatMap((owner) => [...constructionsOf(owner)]),
  ]
    .flatMap((call) => constructionOf(call) ?? [])
    .filter((each) => each.kind !== "super" && raisedBy(each, []).fields.get(field) === value);
}
