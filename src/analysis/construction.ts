import { assignedToThis, constructorsOf, keepsCause, messageArgument } from "./classes.js";
import { ts } from "./compiler.js";
import { errorTypeName, runtimeCallName } from "./definitions.js";
import { type Mention, mentionsIn, redactsWithin } from "./error-text.js";
import { isThrown } from "./flow.js";
import { formatOf } from "./message.js";
import { verdictOf } from "./origins.js";
import { bindingOf, globalName, referencesTo } from "./scope.js";
import { builtinError, isErrorShape, lineageOf, nameOfShape, shapeOf, shapeOfName } from "./shapes.js";
import {
  type Invocation,
  Kind,
  accessOn,
  bare,
  dressed,
  enclosingFunction,
  findOwn,
  isBinary,
  isInvocation,
  nameOf,
  passedTo,
  propertyValue,
} from "./syntax.js";

/** An expression that makes an error. */
export interface Construction {
  node: Invocation;
  args: readonly ts.Expression[];
  /** `super` is the call in the constructor of an error class. */
  kind: "Error" | "builtin" | "custom" | "errorf" | "super";
  /** The `wrap` call that it stands first in. */
  wrapper?: ts.CallExpression;
}

export function constructionOf(node: ts.Node): Construction | undefined {
  if (!isInvocation(node)) return undefined;
  const kind = kindOf(node);
  if (!kind) return undefined;
  const passed = passedTo(node);
  const wrapped = passed?.index === 0 && runtimeCallName(passed.call) === "wrap";
  return {
    node,
    args: node.arguments ?? [],
    kind,
    wrapper: wrapped ? (passed.call as ts.CallExpression) : undefined,
  };
}

function kindOf(node: Invocation): Construction["kind"] | undefined {
  const callee = node.expression;
  if (callee.kind === Kind.SuperKeyword) return isErrorShape(shapeOf(callee)) ? "super" : undefined;
  const name = nameOf(callee);
  if (builtinError.test(name) && globalName(callee) === name) return name === "Error" ? "Error" : "builtin";
  if (ts.isCallExpression(node)) return runtimeCallName(node) === "errorf" ? "errorf" : undefined;
  return isThrown(node) || isErrorClass(callee) ? "custom" : undefined;
}

/** Whether a class extends Error, or is named as if it did and its declaration can't be read. */
export function isErrorClass(callee: ts.Expression): boolean {
  const shape = shapeOfName(callee);
  const lineage = lineageOf(shape);
  return (
    isErrorShape(shape) ||
    (lineage.at(-1)?.kind === "named" && lineage.some((each) => errorTypeName.test(nameOfShape(each))))
  );
}

/** The argument that is sure to appear whole in the message. */
export function messageOf({ node, args, kind }: Construction): ts.Expression | undefined {
  if (kind === "errorf" || args.some(ts.isSpreadElement)) return undefined;
  const index = kind === "Error" ? 0 : messageArgument(classOf(node));
  return index === undefined ? undefined : args[index];
}

/** The expression that names the class which an invocation constructs. */
function classOf(node: Invocation): ts.Expression {
  if (node.expression.kind !== Kind.SuperKeyword) return node.expression;
  return ts.findAncestor(node, ts.isClassLike)?.heritageClauses?.[0]?.types[0]?.expression ?? node.expression;
}

/** The errors whose text a construction takes in. */
export function mentionsOf(construction: Construction): Mention[] {
  const { node, args, kind } = construction;
  if (kind === "errorf") {
    const printed = (formatOf(construction) ?? []).flatMap((piece) =>
      typeof piece !== "string" && piece.verb === "%s" ? piece.value : [],
    );
    return printed.flatMap((value) => mentionsIn(value, true));
  }
  if (!args.some((arg) => mentionsIn(arg, true).length > 0)) return [];
  const message = messageOf(construction);
  const mentions = args.flatMap((arg, index) => {
    // Of a class that can't be read, the first argument is taken for the message, unless it is an error.
    const printed = message
      ? arg === message
      : index === 0 && verdictOf(arg) === "other" && !ts.isObjectLiteralExpression(bare(arg));
    return mentionsIn(arg, printed);
  });
  const redacted = mentions.length > 0 && constructorsOf(classOf(node)).some(redactsWithin);
  return redacted ? mentions.map((mention) => ({ ...mention, redacted })) : mentions;
}

/** The `cause` that a literal options argument gives. */
export function causeOption(arg: ts.Expression | undefined): ts.Expression | undefined {
  const options = arg && bare(arg);
  return options && ts.isObjectLiteralExpression(options) ? propertyValue(options, "cause") : undefined;
}

/** The values that the new error is already linked to. */
export function linksOf(construction: Construction): ts.Expression[] {
  const { node, args, kind, wrapper } = construction;
  const links = [...(wrapper?.arguments.slice(1) ?? []), ...assignedLater(construction, "cause")];
  if (kind === "errorf") {
    const format = formatOf(construction);
    return [
      ...links,
      ...(format?.flatMap((piece) =>
        typeof piece !== "string" && piece.verb.endsWith("w") ? piece.value : [],
      ) ?? args),
    ];
  }
  if (kind === "super") {
    const constructor = enclosingFunction(node) as ts.ConstructorDeclaration;
    const wraps = findOwn(constructor, ts.isCallExpression).filter(
      (call) => call.arguments[0]?.kind === Kind.ThisKeyword && runtimeCallName(call) === "wrap",
    );
    const fields = constructor.parameters
      .filter((each) => each.modifiers)
      .map((each) => each.name)
      .filter(ts.isIdentifier);
    links.push(
      ...assignedToThis(constructor, "cause"),
      ...wraps.flatMap((call) => call.arguments),
      ...fields.filter(({ text }) => text === "cause"),
    );
  }
  const callee = classOf(node);
  const constructors = constructorsOf(callee);
  const isAggregate = lineageOf(shapeOfName(callee)).some((shape) => nameOfShape(shape) === "AggregateError");
  if (isAggregate && constructors.length === 0 && args[0]) {
    const parts = bare(args[0]);
    links.push(...(ts.isArrayLiteralExpression(parts) ? parts.elements : [parts]));
  }
  args.forEach((arg, index) => {
    const cause = causeOption(arg);
    // A class that can't be read is trusted to honour the standard option.
    if (constructors.length === 0 ? cause : keepsCause(constructors, index, cause !== undefined))
      links.push(cause ?? arg);
  });
  return links;
}

/** What the code goes on to assign to a field of the new error. */
export function assignedLater({ node, wrapper }: Construction, field: string): ts.Expression[] {
  const made = dressed(wrapper ?? node);
  const { parent } = made;
  const name = ts.isVariableDeclaration(parent)
    ? parent.name
    : isBinary(parent, Kind.EqualsToken)
      ? parent.left
      : undefined;
  const binding = name && ts.isIdentifier(name) ? bindingOf(name) : undefined;
  return [made, ...(binding ? referencesTo(binding) : [])].flatMap((use) => {
    const access = accessOn(use);
    const assignment = access?.name === field ? dressed(access.node).parent : undefined;
    if (assignment && isBinary(assignment, Kind.EqualsToken) && bare(assignment.left) === access?.node)
      return [assignment.right];
    const passed = passedTo(use);
    if (passed?.index !== 0 || globalName(passed.call.expression) !== "Object.assign") return [];
    return (passed.call.arguments ?? [])
      .map(bare)
      .filter(ts.isObjectLiteralExpression)
      .flatMap((source) => propertyValue(source, field) ?? []);
  });
}
