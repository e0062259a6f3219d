// The names that a handler gives one error, and whether it looks below that error.

import { functionName } from "../../code-index/callers.js";
import { runtimeCallName } from "../../code-index/definitions.js";
import { moduleOf } from "../../code-index/module.js";
import { calleeOf } from "../../code-index/types/inference.js";
import { bisect } from "../../collections/bisect.js";
import { recursiveMemo } from "../../collections/fixpoint.js";
import { weakMemo } from "../../collections/memo.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { listBehind } from "../../syntax/flow.js";
import { importedAs } from "../../syntax/imports.js";
import {
  accessOn,
  bare,
  findAll,
  hasModifier,
  type Invocation,
  isBinary,
  isFunction,
  isWritten,
  keyOf,
  nameOf,
  passedTo,
  rootOf,
  withCasts,
} from "../../syntax/nodes.js";
import { type Binding, bindingOf, constantValue, referencesTo, sameValue } from "../../syntax/scope.js";
import { walksCauses } from "../cause-walk.js";
import { testedForError } from "../error-text.js";
import { causeField } from "../names.js";
import { isHandedOn } from "../raising.js";

/** The variable that a value is, through casts, constants and `toError(e)`. */
export function variableBehind(node: ts.Expression): Binding | undefined {
  const binding = bindingOf(node);
  const held = constantValue(binding);
  const source = held && held.end <= node.pos ? sameErrorAs(held) : undefined;
  return (source && variableBehind(source)) ?? binding;
}

/** The value that an expression gives back as it is, if that is an Error. */
export function sameErrorAs(node: ts.Expression): ts.Expression | undefined {
  const value = bare(node);
  if (ts.isIdentifier(value)) return value;
  if (ts.isConditionalExpression(value)) {
    const tested = testedForError(value.condition);
    return tested && sameValue(tested, value.whenTrue) ? value.whenTrue : undefined;
  }
  const normalises =
    ts.isCallExpression(value) && /^(to|as|ensure|normali[sz]e)Error$/.test(nameOf(value.expression));
  return normalises &&
    !calleeOf(value.expression)
      ?.getText()
      .match(/instanceof (?!Error\b)/)
    ? value.arguments[0]
    : undefined;
}

export function isSameError(left: ts.Expression, right: ts.Expression): boolean {
  const variable = variableBehind(left);
  return variable ? variable === variableBehind(right) : sameValue(left, right);
}

/** The variables whose first value a use is part of. */
export function variablesAround(use: ts.Node): Binding[] {
  const holder = ts.findAncestor(use, (each) =>
    ts.isStatement(each) || isFunction(each) ? "quit" : ts.isVariableDeclaration(each),
  ) as ts.VariableDeclaration | undefined;
  return (holder ? findAll(holder.name, ts.isIdentifier) : []).flatMap((name) =>
    (name.parent as ts.NamedDeclaration).name === name ? (bindingOf(name) ?? []) : [],
  );
}

/** The uses of a variable, and of the constants that are other names for it. */
export const usesOfError = weakMemo((variable: Binding): ts.Identifier[] => {
  const names = new Set([variable]);
  for (const name of names)
    for (const use of referencesTo(name)) {
      const [alias] = variablesAround(use);
      const held = constantValue(alias);
      const source = held && sameErrorAs(held);
      if (alias && source && bindingOf(source) === name) names.add(alias);
    }
  return [...names].flatMap(referencesTo);
});

/** Whether code reads an error, or a variable that was made from it. */
export function readsError(node: ts.Node, error: ts.Expression): boolean {
  const variable = variableBehind(rootOf(error));
  if (!variable) return findAll(node, ts.isExpression).some((each) => sameValue(each, error));
  const uses = usesMadeFrom(variable);
  const first = uses[bisect(uses, ({ end }) => end > node.pos)];
  return first !== undefined && first.end <= node.end;
}

const usesMadeFrom = weakMemo((variable: Binding): ts.Identifier[] => {
  const names = new Set([variable]);
  for (const name of names)
    for (const use of referencesTo(name)) {
      for (const each of variablesAround(use)) names.add(each);
    }
  return [...names].flatMap(referencesTo).sort((a, b) => a.pos - b.pos);
});

/** The fields in which libraries keep the errors below one. */
export function isInnerField(name: string | undefined): boolean {
  return name !== undefined && (causeField.test(name) || /^(errors|driverError)$/.test(name));
}

const looksOnce = recursiveMemo<Binding, boolean>({ least: false });

/** Whether code reads what lies below the error in a variable, or decides by a function that does. */
export function looksAtCause(variable: Binding): boolean {
  return looksOnce(variable, () =>
    usesOfError(variable).some((use) => {
      const { parent } = withCasts(use);
      if (isWritten(use) || isInnerField(accessOn(use)?.name)) return true;
      if (isBinary(parent, Kind.InKeyword)) return isInnerField(keyOf(parent.left));
      if (ts.isVariableDeclaration(parent))
        return ts.isIdentifier(parent.name)
          ? walksCauses(parent.name)
          : findAll(parent.name, ts.isIdentifier).some(({ text }) => isInnerField(text));
      const passed = passedTo(use);
      return passed !== undefined && isAskedAbout(passed.call, passed.index);
    }),
  );
}

function isAskedAbout(call: Invocation, index: number): boolean {
  const { parent } = withCasts(call);
  const isUsed =
    ts.isCallExpression(call) &&
    !isHandedOn(call) &&
    !passedTo(call) &&
    !ts.isExpressionStatement(parent) &&
    !ts.isTemplateSpan(parent) &&
    !ts.isObjectLiteralElement(parent);
  if (!isUsed || runtimeCallName(call)) return false;
  const name = calleeOf(call.expression)?.parameters[index]?.name;
  if (name && !ts.isIdentifier(name))
    return findAll(name, ts.isIdentifier).some(({ text }) => isInnerField(text));
  const parameter = name && bindingOf(name);
  return /cause|unwrap|root|chain/i.test(nameOf(call.expression)) || (!!parameter && looksAtCause(parameter));
}

/** Whether a value was found in an error's tree, or is offered to a test by one who walks that tree. */
export function isNodeOfTree(node: ts.Expression): boolean {
  const variable = variableBehind(node);
  const source = variable ? (listBehind(variable) ?? constantValue(variable)) : node;
  const call = source && bare(source);
  if (call && ts.isCallExpression(call)) {
    const { specifier = "", name = "" } = importedAs(call.expression) ?? {};
    if (/^(as|all|allAs|split|unwrap)$/.test(name) && moduleOf(call).isRuntime(specifier)) return true;
  }
  const fn =
    variable && ts.isParameter(variable) && isFunction(variable.parent) ? variable.parent : undefined;
  if (
    fn &&
    ts.isMethodDeclaration(fn) &&
    !hasModifier(fn, Kind.StaticKeyword) &&
    /^(is|as)$/.test(functionName(fn) ?? "")
  )
    return true;
  return (fn !== undefined && ts.isExpression(fn) && isMatcher(fn)) || walksCauses(variable?.name ?? node);
}

/** Whether an expression is what `as` is asked to look for. */
export function isMatcher(node: ts.Expression): boolean {
  const passed = passedTo(node);
  return passed?.index === 1 && /^(as|allAs)$/.test(importedAs(passed.call.expression)?.name ?? "");
}
