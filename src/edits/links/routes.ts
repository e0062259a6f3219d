// The way by which a cause gets from a call to `Error`: as the class is, or once it has been given an option.
import { cyclicMemo, type Once, weakMemo } from "../../collections/memo.js";
import { constructorsOf, setsCause, superCallOf } from "../../errors/classes/constructors.js";
import { fateOf } from "../../errors/classes/fate.js";
import { baseOf, classOf, type Maker, makerOf, shadowsCause } from "../../errors/classes/makers.js";
import { optionsIn } from "../../errors/classes/option-types.js";
import { handedBy } from "../../errors/classes/slots.js";
import { areKeysCounted, classNameOf, isGivenMore } from "../../errors/classes/uses.js";
import { suggestsError } from "../../errors/origins/verdict.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { lineOf, suppressionAt } from "../../syntax/lines.js";
import { quoted } from "../../syntax/literals.js";
import {
  findAll,
  findOwn,
  type FunctionNode,
  type Invocation,
  isFunction,
  keyOf,
} from "../../syntax/nodes.js";
import { identifiersWithin, mentionsName, sameValue } from "../../syntax/scope.js";
import { isPrimitive } from "../../types/inference.js";
import { moduleOf } from "../../types/module.js";
import { call, type ClassChange, type Edit, fill } from "../edit.js";
import { ignoresIn } from "../ignores.js";
import { openingAfter, within } from "../lists.js";
import type { Reach } from "../site.js";
import { styleOf } from "../style.js";
import { wrapOpening } from "./links.js";
import { causeEntry, type Inlet, inletOf, mayBeLeftOut, type Port, portsOf } from "./ports.js";
import {
  declareAlternative,
  declareConstructor,
  declareKey,
  declareParameter,
  readKey,
  readOptional,
  unguarded,
} from "./signatures.js";

export interface Route extends Inlet {
  port: Port;
  classes: ClassChange[];
}

/** The route that a class has already. */
export function openRoute(call: Invocation, suits: (port: Port) => boolean = () => true): Route | undefined {
  for (const port of portsOf(classOf(call), call)) {
    const inlet = suits(port) ? inletOf(call, port) : undefined;
    if (inlet) return { ...inlet, port, classes: [] };
  }
  return undefined;
}

/** The route that a class which takes no cause can be given. */
export function newRoute(call: Invocation, reach: Reach): Route | undefined {
  const callee = classOf(call);
  const maker = makerOf(callee);
  if (portsOf(callee, call).length > 0 || shadowsCause(callee)) return undefined;
  if (constructorsOf(callee).some(setsCause)) return undefined;
  const handed = handedBy(call.arguments ?? []);
  const added = newPort(maker, call, reach);
  // A call that names a cause which the class passes over is not to name it twice.
  if (handed.some(({ slot }) => slot.key === "cause")) return undefined;
  // The field's link would take the place of this one.
  const handsAnother = handed.some(
    ({ slot, value }) =>
      suggestsError(value) && !isPrimitive(value) && fateOf(maker, slot).holders.length > 0,
  );
  const inlet =
    added && !(handsAnother && call.expression.kind !== Kind.SuperKeyword)
      ? inletOf(call, added.port)
      : undefined;
  return inlet && added && { ...inlet, ...added };
}

type NewPort = Pick<Route, "port" | "classes">;

/** Each constructor's new port, for one run. A class may extend itself, in code that does not run. */
const newPorts = weakMemo<Reach, Once<ts.Node, NewPort | undefined>>(() =>
  cyclicMemo<ts.Node, NewPort | undefined>(undefined),
);

function newPort(maker: Maker, at: ts.Node, reach: Reach): NewPort | undefined {
  if (maker.kind === "builtin")
    return maker.heir && mayChange(maker.heir, at, reach)
      ? withConstructor(maker.heir, maker.options, reach)
      : undefined;
  if (maker.kind !== "own" || !ts.isConstructorDeclaration(maker.constructor)) return undefined;
  const { constructor } = maker;
  if (moduleOf(constructor).package !== moduleOf(at).package) return undefined;
  return newPorts(reach)(constructor, () => {
    if (!mayChange(constructor, at, reach)) return undefined;
    const isOverloaded = constructor.parent.members.filter(ts.isConstructorDeclaration).length > 1;
    const takesAny =
      constructor.parameters.some(({ dotDotDotToken }) => dotDotDotToken) ||
      identifiersWithin(constructor, "arguments").length > 0;
    if (isOverloaded || takesAny) return undefined;
    return withKey(constructor, maker, reach) ?? withParameter(constructor, reach);
  });
}

/** Whether a site at `at` may have a class, or its constructor, edited. */
export function mayChange(node: ts.Node, at: ts.Node, reach: Reach): boolean {
  const module = moduleOf(node);
  const owner = ts.findAncestor(node, ts.isClassLike) ?? node;
  const superCall = isFunction(node) ? superCallOf(node) : undefined;
  return (
    reach.mayEdit(module.path) &&
    module.package === moduleOf(at).package &&
    ![owner, node, superCall ?? node].some((each) => ignoresIn(module.tree).of(each)) &&
    !(superCall && suppressionAt(superCall)) &&
    // A decorator may supply the arguments.
    findAll(owner, ts.isDecorator).every(({ parent }) => parent !== owner && !ts.isParameter(parent))
  );
}

/** How a constructor names the cause that it is given. */
interface Carrier {
  value: string;
  /** An object that holds it, if there is one, and whether that has other keys too. */
  object?: string;
  hasOtherKeys?: boolean;
}

/** Adds `cause` to the options that a constructor has. */
function withKey(constructor: ts.ConstructorDeclaration, maker: Maker, reach: Reach): NewPort | undefined {
  const parameter = constructor.parameters.at(-1);
  if (!parameter || !isOptions(parameter)) return undefined;
  const slot = { index: constructor.parameters.length - 1, key: "cause" };
  const { name } = parameter;
  const { hasEffects, needsObject, holders, cause } = fateOf(maker, slot);
  const port = { slot, needsObject: needsObject || !mayBeLeftOut(parameter) };
  const forwarded = forwardedTo(constructor, name);
  const base = forwarded === undefined ? undefined : makerOf(baseOf(constructor.parent));
  if (hasEffects || holders.length > 0 || (cause && !base)) return undefined;
  if (parameter.type && !optionsIn(parameter.type)?.cause && areKeysCounted(constructor.parent))
    return base ? undefined : withAlternative(constructor, parameter, port, reach);
  const edits = declareKey(parameter, "unknown");
  if (base) {
    // The base gets the same object, so it is the one to pass the cause on.
    const above = cause ? { port: { slot }, classes: [] } : newPort(base, constructor, reach);
    if (!above || above.port.takesErrorOnly || (!cause && above.port.slot.index !== forwarded))
      return undefined;
    return { port, classes: [...above.classes, changeOf(constructor, "option", edits)] };
  }
  if (
    !ts.isIdentifier(name) &&
    (!ts.isObjectBindingPattern(name) ||
      name.elements.some((each) => each.dotDotDotToken) ||
      mentionsName(constructor, "cause"))
  )
    return undefined;
  const carrier = ts.isIdentifier(name)
    ? { value: readKey(parameter, "cause"), object: name.text, hasOtherKeys: true }
    : { value: "cause" };
  const passed = passOn(constructor, carrier, reach);
  if (!passed) return undefined;
  const { takesErrorOnly, isEnumerable } = passed.port ?? {};
  const picks = ts.isIdentifier(name)
    ? []
    : [fill(openingAfter(name.elements, name, styleOf(name).bracePadding), "cause")];
  const change = changeOf(
    constructor,
    "option",
    [...picks, ...declareKey(parameter, takesErrorOnly ? "Error" : "unknown")],
    passed.link,
  );
  return { port: { ...port, takesErrorOnly, isEnumerable }, classes: [...passed.classes, change] };
}

/** The same for options whose keys other code counts on. */
function withAlternative(
  constructor: ts.ConstructorDeclaration,
  { name, type, initializer, questionToken }: ts.ParameterDeclaration,
  port: Port,
  reach: Reach,
): NewPort | undefined {
  if (!ts.isIdentifier(name) || !type || !ts.isTypeReferenceNode(type)) return undefined;
  const isGiven = `${questionToken && !initializer ? `${name.text} && ` : ""}${quoted("cause", styleOf(name).quote, "")} in ${name.text}`;
  const passed = passOn(constructor, { value: `${name.text}.cause`, object: name.text }, reach);
  const link = passed?.link;
  if (!passed || !link || passed.port?.takesErrorOnly || link.opening.before.includes("..."))
    return undefined;
  const guarded =
    link.takes === "object"
      ? { ...link, when: isGiven }
      : { ...link, code: `${isGiven} ? ${link.code} : undefined` };
  if (
    link.takes === "value" ||
    (link.takes === "object" && makerOf(baseOf(constructor.parent)).kind !== "builtin")
  )
    return undefined;
  return {
    port,
    classes: [...passed.classes, changeOf(constructor, "option", [declareAlternative(type)], guarded)],
  };
}

/** Whether a parameter is a set of options, and not some data or another error. */
function isOptions(parameter: ts.ParameterDeclaration): boolean {
  const { name, type } = parameter;
  const isNamedSo =
    ts.isObjectBindingPattern(name) ||
    /^(.*opt(ion)?s|params|props|args|init|config)$/i.test(keyOf(name) ?? "");
  return isNamedSo && (type ? optionsIn(type)?.isOpen === false : !moduleOf(parameter).typescript);
}

/** Which argument of `super` is the parameter itself. */
function forwardedTo(constructor: FunctionNode, name: ts.BindingName): number | undefined {
  const isIt = (node: ts.Expression): boolean => ts.isIdentifier(name) && sameValue(node, name);
  const spreads = (arg: ts.Expression): boolean =>
    ts.isObjectLiteralExpression(arg) &&
    arg.properties.some((each) => ts.isSpreadAssignment(each) && isIt(each.expression));
  const index = superCallOf(constructor)?.arguments.findIndex((arg) => isIt(arg) || spreads(arg)) ?? -1;
  return index < 0 ? undefined : index;
}

/** Gives a constructor a last parameter for options. */
function withParameter(constructor: ts.ConstructorDeclaration, reach: Reach): NewPort | undefined {
  const index = constructor.parameters.length;
  const name = ["options", "errorOptions"].find((each) => !mentionsName(constructor, each));
  if (!name || isGivenMore(constructor.parent, index)) return undefined;
  // Linters want no plain parameter after one that has a default.
  const hasDefault =
    !moduleOf(constructor).typescript && constructor.parameters.some(({ initializer }) => initializer);
  const passed = passOn(
    constructor,
    { value: hasDefault ? `${name}.cause` : readOptional(name, "cause", constructor), object: name },
    reach,
  );
  if (!passed) return undefined;
  const { takesErrorOnly, isEnumerable } = passed.port ?? {};
  const edits = declareParameter(constructor, name, { hasDefault, takesErrorOnly });
  return {
    port: { slot: { index, key: "cause" }, takesErrorOnly, isEnumerable },
    classes: [...passed.classes, changeOf(constructor, "option", edits, passed.link)],
  };
}

/** The code by which a constructor hands its cause to its base, or else links it itself. */
function passOn(
  constructor: ts.ConstructorDeclaration,
  { value, object, hasOtherKeys }: Carrier,
  reach: Reach,
): (Pick<ClassChange, "link"> & Partial<NewPort> & Pick<NewPort, "classes">) | undefined {
  const call = onlySuperCall(constructor);
  const route = call && (openRoute(call) ?? newRoute(call, reach));
  if (!route) {
    const opening = reach.hasRuntime(constructor) ? wrapOpening(constructor) : undefined;
    return opening && { link: { opening, takes: "errors", code: value }, classes: [] };
  }
  const { opening, takes, port, classes } = route;
  // Other keys might mean something to a base that has options of its own.
  const isWhole =
    object !== undefined &&
    (!hasOtherKeys || (takes === "object" && makerOf(classOf(call)).kind === "builtin"));
  const literal = causeObject(value, constructor);
  const link: ClassChange["link"] =
    takes === "value"
      ? { opening, takes, code: value }
      : takes === "entry"
        ? {
            opening: within(opening, ["..."], []),
            takes: "object",
            code: isWhole ? object : `(${value} ? ${literal} : {})`,
          }
        : { opening, takes, ...(isWhole ? { code: object } : { code: literal, when: value }) };
  return { link, port, classes };
}

export function onlySuperCall(constructor: FunctionNode): ts.CallExpression | undefined {
  const calls = findOwn(constructor, ts.isCallExpression).filter(
    ({ expression }) => expression.kind === Kind.SuperKeyword,
  );
  return calls.length === 1 ? calls[0] : undefined;
}

/** `{ cause: value }`, where `value` is known to be there. */
export function causeObject(value: string, at: ts.Node): string {
  const pad = styleOf(at).bracePadding;
  const present = unguarded(value);
  return `{${pad}${causeEntry([present], present).join("")}${pad}}`;
}

/** Gives a class a constructor, where the one that it inherits takes no cause under the project's `lib`. */
function withConstructor(heir: ts.ClassLikeDeclaration, index: number, reach: Reach): NewPort | undefined {
  if (index !== 1 || !reach.hasRuntime(heir) || isGivenMore(heir, index)) return undefined;
  const edit = declareConstructor(heir, call("wrap", ["this"], [readOptional("options", "cause", heir)]));
  return edit && { port: { slot: { index, key: "cause" } }, classes: [changeOf(heir, "option", [edit])] };
}

export function changeOf(
  node: ts.Node,
  kind: ClassChange["kind"],
  edits: Edit[],
  link?: ClassChange["link"],
): ClassChange {
  const owner = ts.findAncestor(node, ts.isClassLike) ?? node;
  return { path: moduleOf(node).path, line: lineOf(owner), name: classNameOf(owner), kind, edits, link };
}
