import { basename } from "node:path";
import { Kind, ts } from "../../syntax/compiler.js";
import { hasModifier, type Invocation, keyOf } from "../../syntax/nodes.js";
import { surveyOf } from "../../syntax/parse.js";
import { moduleOf } from "../../types/module.js";
import { allOf, filesWhere, nodeQuestion, sweep } from "../../types/questions.js";
import { escapePattern } from "../predicate.js";
import { classOf, makerOf } from "./makers.js";

/** The name of a class, or of the variable that holds it. */
export function classNameOf(owner: ts.Node): string {
  return (
    keyOf((owner as ts.NamedDeclaration).name ?? (owner.parent as ts.NamedDeclaration).name) ?? "default"
  );
}

/** For each file, its classes that extend another, and the names of their bases. */
const heirsIn = sweep("heirs", () => (text) => {
  const heirs = text.includes(" extends ")
    ? [...text.matchAll(/\bclass ([\w$]+)(?:<.*>)?\s+extends\s+(?:[\w$]+\.)?([\w$]+)/g)]
    : [];
  return heirs.length > 0 ? heirs.map(([, heir, base]) => ({ heir: heir!, base })) : undefined;
});

/** A pattern for what may name a class or one that extends it: their names, and their files' for an import under another name. */
const familyOf = nodeQuestion("family", (owner: ts.Node): string => {
  const { files, package: pkg, path, text } = moduleOf(owner);
  const isRenamed =
    hasModifier(owner, Kind.DefaultKeyword) ||
    /^(module\.exports =|export default) \w+;?$/m.test(text) ||
    classNameOf(owner) === "default";
  const names = new Set([classNameOf(owner)]);
  const heirs = heirsIn(files, allOf(pkg)).flatMap(([, each]) => each);
  for (const name of names) for (const { heir, base } of heirs) if (base === name) names.add(heir);
  if (isRenamed) names.add(`/${basename(path).replace(/\..*/, "")}`);
  return [...names].map(escapePattern).join("|");
});

const filesMatching = filesWhere("pattern", (source: string, onlyUnchecked: boolean) => {
  const pattern = new RegExp(source);
  return (text, path) => (!onlyUnchecked || /\.[cm]?jsx?$/.test(path)) && pattern.test(text);
});

/** The files of its package that may construct a class, or one that extends it. */
export function filesNear(owner: ts.Node, onlyUnchecked = false): string[] {
  const { files, package: pkg } = moduleOf(owner);
  return filesMatching(files, allOf(pkg), familyOf(owner), onlyUnchecked);
}

/** Each `new` and `super` in a file of the same project as `near`. */
export function constructionsIn(path: string, near: ts.Node): Invocation[] {
  const tree = moduleOf(near).files.tryModule(path)?.tree;
  return (tree ? surveyOf(tree).landmarks : []).filter(
    (node): node is Invocation =>
      ts.isNewExpression(node) || (ts.isCallExpression(node) && node.expression.kind === Kind.SuperKeyword),
  );
}

/** Whether some caller passes a class more than `count` arguments. A compiler would not let it. */
export const isGivenMore = nodeQuestion("given more", (owner: ts.ClassLikeDeclaration, count: number) =>
  filesNear(owner, moduleOf(owner).typescript).some((path) => isGivenMoreIn(owner, path, count)),
);

const isGivenMoreIn = nodeQuestion("given more in", (owner: ts.Node, path: string, count: number) => {
  const passesMore = ({ arguments: args }: Invocation): boolean =>
    args !== undefined && (args.length > count || args.some(ts.isSpreadElement));
  const runsIt = (call: Invocation): boolean => {
    const maker = makerOf(classOf(call));
    const node =
      maker.kind === "own" ? maker.constructor.parent : maker.kind === "builtin" ? maker.heir : undefined;
    return node === owner;
  };
  return constructionsIn(path, owner).some((call) => passesMore(call) && runsIt(call));
});

const mapsKeys = /\b(Required<|keyof |implements )/;

const filesCountingOptions = filesWhere("counting options", (family: string) => {
  const derived = new RegExp(`ConstructorParameters<typeof (\\w+\\.)?(${family})`);
  return (text) => text.includes("ConstructorParameters<") && derived.test(text) && mapsKeys.test(text);
});

/** Whether the package may need a value for each key of a constructor's options, as `Required<...>` of them does. */
export const areKeysCounted = nodeQuestion("keys counted", (owner: ts.Node) => {
  const { files, package: pkg } = moduleOf(owner);
  return filesCountingOptions(files, allOf(pkg), familyOf(owner)).length > 0;
});

const filesCountingKeys = filesWhere("counting keys", (name: string) => {
  const counting = new RegExp(`${mapsKeys.source}[\\w., ]*\\b${escapePattern(name)}\\b`);
  return (text) => text.includes(name) && counting.test(text);
});

/** Whether another file may need a value for each key of a type. */
export function areKeysCountedElsewhere(name: ts.TypeNode): boolean {
  const { files, package: pkg } = moduleOf(name);
  return filesCountingKeys(files, allOf(pkg), name.getText()).length > 0;
}
