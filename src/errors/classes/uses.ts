import { basename } from "node:path";
import { weakMemo } from "../../collections/memo.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { type Invocation, hasModifier, keyOf } from "../../syntax/nodes.js";
import { surveyOf } from "../../syntax/parse.js";
import { type Neighbour, moduleOf } from "../../types/module.js";
import { escapePattern } from "../predicate.js";
import { classOf, makerOf } from "./makers.js";

/** The name of a class, or of the variable that holds it. */
export function classNameOf(owner: ts.Node): string {
  return (
    keyOf((owner as ts.NamedDeclaration).name ?? (owner.parent as ts.NamedDeclaration).name) ?? "default"
  );
}

/** What may name a class or one that extends it: their names, and their files' for an import under another name. */
const familyOf = weakMemo((owner: ts.Node): RegExp => {
  const { package: pkg, path } = moduleOf(owner);
  const isRenamed =
    hasModifier(owner, Kind.DefaultKeyword) ||
    /^(module\.exports =|export default) \w+;?$/m.test(owner.getSourceFile().text) ||
    classNameOf(owner) === "default";
  const names = new Set([classNameOf(owner)]);
  const texts = [...pkg.texts()].map(({ text }) => text).filter((text) => text.includes(" extends "));
  const heirs = texts.flatMap((text) => [
    ...text.matchAll(/\bclass ([\w$]+)(?:<.*>)?\s+extends\s+(?:[\w$]+\.)?([\w$]+)/g),
  ]);
  for (const name of names) for (const [, heir, base] of heirs) if (base === name) names.add(heir!);
  if (isRenamed) names.add(`/${basename(path).replace(/\..*/, "")}`);
  return new RegExp([...names].map(escapePattern).join("|"));
});

/** Each `new` and `super` that may run a class's constructor, in those files of its package whose text passes. */
export function constructionsNear(owner: ts.Node, passes: (file: Neighbour) => boolean): Invocation[] {
  const family = familyOf(owner);
  return [...moduleOf(owner).package.texts()]
    .filter((file) => passes(file) && family.test(file.text))
    .flatMap((file) => file.module()?.tree ?? [])
    .flatMap((tree) => surveyOf(tree).landmarks)
    .filter(
      (node): node is Invocation =>
        ts.isNewExpression(node) || (ts.isCallExpression(node) && node.expression.kind === Kind.SuperKeyword),
    );
}

const givenMore = new WeakMap<ts.Node, boolean>();

/** Whether some caller passes a class more than `count` arguments. A compiler would not let it. */
export function isGivenMore(owner: ts.ClassLikeDeclaration, count: number): boolean {
  const runsIt = (call: Invocation): boolean => {
    const maker = makerOf(classOf(call));
    const node =
      maker.kind === "own" ? maker.constructor.parent : maker.kind === "builtin" ? maker.heir : undefined;
    return node === owner;
  };
  const isUnchecked = ({ path }: Neighbour): boolean =>
    !moduleOf(owner).typescript || /\.[cm]?jsx?$/.test(path);
  if (!givenMore.has(owner)) {
    const passesMore = ({ arguments: args }: Invocation): boolean =>
      args !== undefined && (args.length > count || args.some(ts.isSpreadElement));
    givenMore.set(
      owner,
      constructionsNear(owner, isUnchecked).some((call) => passesMore(call) && runsIt(call)),
    );
  }
  return givenMore.get(owner) === true;
}

const mapsKeys = /\b(Required<|keyof |implements )/;

/** Whether the package may need a value for each key of a constructor's options, as `Required<...>` of them does. */
export const areKeysCounted = weakMemo((owner: ts.Node): boolean => {
  const derived = new RegExp(`ConstructorParameters<typeof (\\w+\\.)?(${familyOf(owner).source})`);
  return [...moduleOf(owner).package.texts()].some(
    ({ text }) => text.includes("ConstructorParameters<") && derived.test(text) && mapsKeys.test(text),
  );
});

/** Whether another file may need a value for each key of a type. */
export function areKeysCountedElsewhere(name: ts.TypeNode): boolean {
  const counting = new RegExp(`${mapsKeys.source}[\\w., ]*\\b${escapePattern(name.getText())}\\b`);
  return [...moduleOf(name).package.texts()].some(
    ({ text }) => text.includes(name.getText()) && counting.test(text),
  );
}
