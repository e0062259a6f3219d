// A function of the project's that makes an error is treated as a class is: used as it is, or changed once.

import { classOf, constructorsOf } from "../../code-index/classes/constructors.js";
import { handedBy, isSameSlot } from "../../code-index/classes/slots.js";
import { familyOf } from "../../code-index/classes/uses.js";
import {
  type Construction,
  constructionOf,
  isAssignTarget,
} from "../../code-index/constructions/construction.js";
import { linksOf, standsFor } from "../../code-index/constructions/links.js";
import { mentionsOf } from "../../code-index/constructions/mentions.js";
import { definitionOf } from "../../code-index/definitions.js";
import { allUsesOf } from "../../code-index/references.js";
import { calleeOf } from "../../code-index/types/inference.js";
import { declaredName, hasSpread, isClass, isExport } from "../../facts/reading.js";
import type { Term } from "../../facts/terms.js";
import { moduleOf, nodeOf, termOf } from "../../module/module.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { isCondition } from "../../syntax/flow.js";
import {
  accessOn,
  bare,
  contains,
  findOwn,
  type FunctionNode,
  hasModifier,
  keyOf,
  memberOf,
  pathOf,
  resultsOf,
} from "../../syntax/nodes.js";
import { type Binding, bindingOf, constantValue, referencesTo, sameValue } from "../../syntax/scope.js";
import type { Reach } from "../site.js";
import { type CauseSlot, causeSlotsOf, insertionFor, mayBeLeftOut, typedSlot } from "./cause-slots.js";
import {
  isOptions,
  isPlainSignature,
  mayChange,
  type NewCauseSlot,
  type Route,
  withParameter,
} from "./routes.js";

/** The route by which a function's error gets its cause. */
export function factoryRoute(call: ts.CallExpression, reach: Reach): Route | undefined {
  const callee = calleeOf(termOf(call.expression));
  const fn = callee?.hasBody ? nodeOf(callee) : undefined;
  if (!fn || fn.asteriskToken || !isPlainSignature(fn) || mayBeOverridden(fn, call)) return undefined;
  const made = errorsMadeBy(fn);
  if (made.length === 0) return undefined;
  const own = fn.parameters.flatMap((parameter, index) => causeSlotAt(parameter, index, made) ?? [])[0];
  const { causeSlot, classes } = own
    ? { causeSlot: own, classes: [] }
    : (newFactorySlot(fn, made, reach) ?? {});
  const insertion = causeSlot && insertionFor(call, causeSlot);
  return insertion && causeSlot && classes && { ...insertion, causeSlot, classes };
}

/** A subclass's method of the same name may make something else of a further argument. */
function mayBeOverridden(fn: FunctionNode, { expression: callee }: ts.CallExpression): boolean {
  const member = ts.isPropertyDeclaration(fn.parent) ? fn.parent : fn;
  const isPrivate = hasModifier(member, Kind.PrivateKeyword) || keyOf(member.name)?.startsWith("#");
  if (!ts.isClassLike(member.parent)) return false;
  const namesClass = definitionOf(termOf(memberOf(callee)?.object ?? callee)) === termOf(member.parent);
  return (
    !isPrivate && !namesClass && (moduleOf(member).isPublished() || familyOf(termOf(member.parent)).size > 1)
  );
}

/** A static method, such as `withCause`, that is the same construction with a cause as its last argument. */
export function siblingFactory({
  expression,
  arguments: given,
}: ts.NewExpression): { name: string; takesErrorOnly?: boolean } | undefined {
  const owner = definitionOf(termOf(expression));
  if (!isClass(owner) || !given || given.some(ts.isSpreadElement)) return undefined;
  const defaults = constructorsOf(termOf(expression))[0]?.parameters.map(
    ({ fallback }) => fallback && nodeOf(fallback).getText(),
  );
  for (const method of nodeOf(owner).members.filter(ts.isMethodDeclaration)) {
    const { parameters, body, name, modifiers = [] } = method;
    const isOpen =
      modifiers
        .map((each) => each.getText())
        .join(" ")
        .replace("public ", "") === "static" && ts.isIdentifier(name);
    const [made] =
      isOpen && body?.statements.length === 1 && parameters.length === given.length + 1
        ? errorsMadeBy(method)
        : [];
    const causeSlot =
      made &&
      definitionOf(classOf(made.call)) === owner &&
      causeSlotAt(parameters.at(-1)!, given.length, [made]);
    const isSame = (arg: ts.Expression, at: number): boolean =>
      at < given.length
        ? sameValue(arg, parameters[at]!.name as ts.Identifier) && !parameters[at]!.initializer
        : ["undefined", defaults?.[at]].includes(arg.getText()) ||
          linksOf(made!).some(
            (link) =>
              contains(arg, nodeOf(link)) &&
              !(ts.isObjectLiteralExpression(arg) && arg.properties.length > 1),
          );
    if (
      causeSlot &&
      causeSlot.slot.key === undefined &&
      made.args.length > given.length &&
      made.args.map(nodeOf).every(isSame)
    )
      return { name: name.getText(), takesErrorOnly: causeSlot.takesErrorOnly };
  }
  return undefined;
}

/** The errors that a function returns or throws, if it makes each of them itself. */
function errorsMadeBy(fn: FunctionNode): Construction[] {
  const results = [...resultsOf(fn), ...findOwn(fn, ts.isThrowStatement).map(({ expression }) => expression)];
  const made = results.map((result) => {
    const held = constantValue(bindingOf(result));
    const value = bare(held && contains(fn, held) ? held : result);
    const [first] = ts.isCallExpression(value) ? value.arguments : [];
    return constructionOf(termOf(first && isAssignTarget(termOf(first)) ? bare(first) : value));
  });
  return made.every(
    (each): each is Construction => each !== undefined && ts.isNewExpression(nodeOf(each.call)),
  )
    ? made
    : [];
}

/** The links that a construction takes through a cause slot, and so keeps in no enumerable field. */
function slottedLinksOf({ call, args }: Construction): ts.Expression[] {
  const node = nodeOf(call);
  const causeSlots = causeSlotsOf(nodeOf(classOf(termOf(node))), node);
  return handedBy(args)
    .filter(({ slot }) => causeSlots.some((each) => isSameSlot(each.slot, slot)))
    .map(({ value }) => nodeOf(value));
}

/** A parameter, or its `cause`, that is the link of each error and nothing else. */
function causeSlotAt(
  parameter: ts.ParameterDeclaration,
  index: number,
  made: Construction[],
): CauseSlot | undefined {
  const { name } = parameter;
  if (!ts.isIdentifier(name)) return undefined;
  const uses = referencesTo(parameter as Binding);
  const links = made.map(slottedLinksOf);
  const isSpare = (use: ts.Expression): boolean =>
    isCondition(use) || links.flat().some((link) => contains(link, use));
  const isForwarded = ({ call, args }: Construction): boolean =>
    causeSlotsOf(nodeOf(classOf(call)), nodeOf(call)).some(
      ({ slot }) => slot.key === "cause" && args[slot.index] && sameValue(nodeOf(args[slot.index]!), name),
    );
  const isOptionLinked = (each: Construction, at: number): boolean =>
    isForwarded(each) || links[at]!.some((link) => pathOf(link) === `${name.text}.cause`);
  const slot =
    links.every((own) => own.some((link) => standsFor(termOf(link), termOf(name)))) && uses.every(isSpare)
      ? { index }
      : made.every(isOptionLinked) &&
          uses.every((use) => accessOn(use)?.name !== "cause" || isSpare(accessOn(use)!.node))
        ? { index, key: "cause" }
        : undefined;
  const typed = slot && typedSlot(parameter, slot);
  return typed && slot && { ...typed, slot, needsObject: slot.key !== undefined && !mayBeLeftOut(parameter) };
}

function newFactorySlot(
  fn: FunctionNode,
  [made, ...others]: Construction[],
  reach: Reach,
): NewCauseSlot | undefined {
  const last = fn.parameters.at(-1);
  const { text, typescript, declarationFiles } = moduleOf(fn);
  const isPlain =
    others.length === 0 &&
    linksOf(made!).length + mentionsOf(made!).length === 0 &&
    declaredName(termOf(fn)) !== undefined &&
    !(last && isOptions(last)) &&
    // A type of its own would have to change too, and so would a declaration.
    !(ts.isVariableDeclaration(fn.parent) && fn.parent.type) &&
    !ts.isObjectLiteralElement(fn.parent) &&
    (typescript || declarationFiles().length === 0) &&
    text[fn.parameters.pos - 1] === "(" &&
    !ts.findAncestor(nodeOf(made!.call), ts.isCatchClause);
  const isKnown = (use: Term): boolean => {
    const call = use.parent?.kind === "call" && use.parent.callee === use ? use.parent : undefined;
    return call ? call.args.length <= fn.parameters.length && !hasSpread(call) : isExport(use);
  };
  return isPlain && mayChange(fn, reach) && [...allUsesOf(termOf(fn))].every(isKnown)
    ? withParameter(fn, reach, nodeOf(made!.call))
    : undefined;
}
