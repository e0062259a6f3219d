import { classOf, constructionsIn } from "../syntax/classes.js";
import { ts } from "../syntax/compiler.js";
import { bare, callOf, isFunction } from "../syntax/nodes.js";
import { surveyOf } from "../syntax/parse.js";
import { isReference } from "../syntax/scope.js";
import { importedNames, type NameFor } from "./names.js";

/** What a file does with things that may be another's: its imports, and the members of anything. */
export interface Uses {
  /** The names that it calls with something which may be an error. */
  called: string[];
  /** The names that it hands on or prints, as it would a callback or a constant. */
  passed: string[];
  /** The classes that it constructs, by `new` or `super`, and the most arguments that it gives each. */
  constructed: { name: string; most: number }[];
}

/** Stands for the count of a spread. */
const anyNumber = 1e9;

export function usesMadeBy(tree: ts.SourceFile, nameFor: NameFor): Uses {
  const imported = importedNames(tree);
  const [called, passed] = [new Set<string>(), new Set<string>()];
  for (const name of surveyOf(tree).identifiers) {
    const { parent } = name;
    const isMember = ts.isPropertyAccessExpression(parent) && parent.name === name;
    const known = isMember ? name.text : imported.get(name.text);
    if (known === undefined || !(isMember || isReference(name))) continue;
    const call = callOf(isMember ? parent : name);
    if (!call) passed.add(known);
    else if (call.arguments.some(mayBeError)) called.add(known);
  }

  const constructed = new Map<string, number>();
  for (const call of constructionsIn(tree)) {
    const args = call.arguments ?? [];
    const name = nameFor(classOf(call));
    constructed.set(
      name,
      Math.max(constructed.get(name) ?? 0, args.some(ts.isSpreadElement) ? anyNumber : args.length),
    );
  }
  return {
    called: [...called],
    passed: [...passed],
    constructed: [...constructed].map(([name, most]) => ({ name, most })),
  };
}

function mayBeError(arg: ts.Expression): boolean {
  const value = bare(arg);
  return !(
    ts.isLiteralExpression(value) ||
    ts.isTemplateExpression(value) ||
    ts.isObjectLiteralExpression(value) ||
    isFunction(value)
  );
}
