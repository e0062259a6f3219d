import { constructionsNear } from "../../code-index/class-uses.js";
import { shapeOfName } from "../../code-index/types/annotations.js";
import { lineageOf } from "../../code-index/types/lineage.js";
import { raisedBy } from "../../errors/arrivals/raised.js";
import { type Construction, constructionOf } from "../../errors/construction.js";
import { produces } from "../../errors/producers.js";
import type { Workspace } from "../../project/workspace.js";
import { ts } from "../../syntax/compiler.js";
import { enclosingFunction } from "../../syntax/nodes.js";
import { surveyOf } from "../../syntax/parse.js";
import { findHolders, type Holders } from "../sentinels/holders.js";
import type { Target } from "./targets.js";

/** The errors that a sentinel matches, by its text, code or name, and the other strings in `holding` that have that. */
export function holdersFor(
  { path, predicate }: Target,
  holding: readonly string[],
  workspace: Workspace,
): Holders {
  const { message, code, name } = predicate;
  const value = code ?? name;
  const found = findHolders(String(value ?? message), holding, workspace);
  const byText =
    value === undefined ? [...found.producers, ...printingSentinels(message, path, workspace)] : [];
  const byField =
    value === undefined
      ? []
      : withField(code === undefined ? "name" : "code", value, found.others, holding, workspace);
  const producers = [...new Map([...byText, ...byField].map((each) => [each.node, each])).values()];
  // The string that gives a producer its field is accounted for.
  const givesField = (node: ts.Node): boolean =>
    byField.some(
      (each) =>
        (enclosingFunction(each.node) ?? each.node) === (enclosingFunction(node) ?? node) ||
        lineageOf(shapeOfName(each.node.expression)).some(
          (shape) => shape.kind === "declared" && shape.by === ts.findAncestor(node, ts.isClassLike),
        ),
    );
  return { producers, others: found.others.filter((node) => !givesField(node)) };
}

/** An earlier `tighten` may have put a sentinel in the place of a part of the text, as in `errorf("user %w", ErrNotFound)`. */
function printingSentinels(text: string, near: string, { index, tryModule }: Workspace): Construction[] {
  return index
    .filesWith("errorf", index.filesAround(near))
    .flatMap((path) => constructionsOf(tryModule(path)?.tree))
    .filter((each) => each.kind === "errorf" && produces(each, text));
}

function withField(
  field: string,
  value: string | number,
  strings: ts.Node[],
  holding: readonly string[],
  { tryModule }: Workspace,
): Construction[] {
  const classes = new Set(strings.flatMap((node) => ts.findAncestor(node, ts.isClassLike) ?? []));
  const ofClasses = [...classes].flatMap((owner) =>
    [...constructionsNear(owner, 0)].flatMap((node) => constructionOf(node) ?? []),
  );
  return [...holding.flatMap((path) => constructionsOf(tryModule(path)?.tree)), ...ofClasses].filter(
    (each) => each.kind !== "super" && raisedBy(each, []).fields.get(field) === value,
  );
}

function constructionsOf(tree: ts.SourceFile | undefined): Construction[] {
  return tree ? surveyOf(tree).landmarks.flatMap((node) => constructionOf(node) ?? []) : [];
}
