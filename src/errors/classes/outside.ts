// How classes that errmod can't read or edit take a cause. test/libraries checks each row against its package.
import { moduleOf } from "../../code-index/module.js";
import { weakMemo } from "../../collections/memo.js";
import type { ts } from "../../syntax/compiler.js";
import { importedAs } from "../../syntax/imports.js";
import { keyOf, nameOf } from "../../syntax/nodes.js";
import { globalName } from "../../syntax/scope.js";
import { admitted, optionsIn } from "./option-types.js";
import type { Slot } from "./slots.js";

/** How a class, or a function that makes errors, takes a cause. */
export interface CauseSupport {
  /** Where it can be given one with no other change. Absent if it can't. */
  slot?: Slot;
  /** Other slots whose value it links, and changes the message for. */
  keeps?: Slot[];
  /** Its types admit an Error only. */
  takesErrorOnly?: boolean;
  /** It keeps the cause in an enumerable field. */
  isEnumerable?: boolean;
  /** The slot's object must be there already, with this key. */
  needsKey?: string;
  /** A string in the slot's place stands for this key, which has a default only if no object is given. */
  shorthand?: { key: string; fallback: string };
}

interface Row {
  from: string;
  /** Fits the name that is imported. */
  name: RegExp;
  /** `version` is the major and the minor as one number, such as 902. */
  support(name: string, version: number | undefined): CauseSupport | undefined;
}

const option = (index: number): Slot => ({ index, key: "cause" });

const nestStatuses =
  /^(BadGateway|BadRequest|Conflict|Forbidden|GatewayTimeout|Gone|HttpVersionNotSupported|InternalServerError|MethodNotAllowed|Misdirected|NotAcceptable|NotFound|NotImplemented|PayloadTooLarge|PreconditionFailed|RequestTimeout|ServiceUnavailable|Unauthorized|UnprocessableEntity|UnsupportedMediaType)Exception$/;

function nestClass(slot: Slot, version = Infinity): CauseSupport {
  return version < 902 ? {} : { slot, isEnumerable: true, takesErrorOnly: version < 1000 };
}

/** "Bad Request", which the response's body holds as `error`. */
function nestDescription(name: string): string {
  return name
    .replace(/Exception$/, "")
    .replace(/\B[A-Z]/g, " $&")
    .replace("Http", "HTTP");
}

const rows: Row[] = [
  { from: "@nestjs/common", name: /^HttpException$/, support: (_, version) => nestClass(option(2), version) },
  {
    from: "@nestjs/common",
    name: nestStatuses,
    support: (name, version) => ({
      ...nestClass(option(1), version),
      shorthand: { key: "description", fallback: nestDescription(name) },
    }),
  },
  // With no message of its own, it would take the cause's.
  {
    from: "@trpc/server",
    name: /^TRPCError$/,
    support: () => ({ slot: option(0), needsKey: "message", isEnumerable: true }),
  },
  // Before version 17 it has only `originalError`, which is no cause and takes over the stack.
  {
    from: "graphql",
    name: /^GraphQLError$/,
    support: (_, version = 0) =>
      version < 1700 ? {} : { slot: option(1), keeps: [{ index: 1, key: "originalError" }] },
  },
  {
    from: "hono/http-exception",
    name: /^HTTPException$/,
    support: (_, version = Infinity) => (version < 402 ? {} : { slot: option(1) }),
  },
  // An error among the arguments is itself returned.
  {
    from: "http-errors",
    name: /^default$/,
    support: () => ({
      slot: option(2),
      isEnumerable: true,
      keeps: [{ index: 0 }, { index: 1 }, { index: 2 }, option(1)],
    }),
  },
  { from: "http-errors", name: /^[A-Z]/, support: () => ({}) },
  // Its `data` is no cause, and goes into logs whole.
  { from: "@hapi/boom", name: /^(?!isBoom|boomify)/, support: () => ({ keeps: [{ index: 0 }] }) },
  // A cause's message is appended to its own.
  { from: "verror", name: /^(default|[VSW]Error)$/, support: () => ({ keeps: [{ index: 0 }, option(0)] }) },
];

const namesLibrary = weakMemo(({ text }: ts.SourceFile) => rows.some(({ from }) => text.includes(from)));

/** How a cause is taken by a well-known class or factory, or one that the configuration names. */
export function knownClass(callee: ts.Expression): CauseSupport | undefined {
  const configured = moduleOf(callee).causeSlotOf(nameOf(callee));
  if (configured) return { slot: configured };
  // Browsers take a name alone, so only code that passes an object already is given more.
  if (nameOf(callee) === "DOMException" && globalName(callee)) return { slot: option(1), needsKey: "name" };
  if (!namesLibrary(callee.getSourceFile())) return undefined;
  const { specifier, name = "default" } = importedAs(callee) ?? {};
  const row = rows.find((each) => each.from === specifier && each.name.test(name));
  return row?.support(name, moduleOf(callee).versionOf(/^(@[^/]+\/)?[^/]+/.exec(row.from)![0]));
}

/** What a declared constructor's types show. Only an option is given: a parameter is often printed. */
export function declaredClass({ parameters }: ts.ConstructorDeclaration): CauseSupport {
  const keeps = parameters.flatMap(({ name }, index) => (keyOf(name) === "cause" ? { index } : []));
  for (const [index, { type, dotDotDotToken }] of parameters.entries()) {
    const options = type && !dotDotDotToken ? optionsIn(type) : undefined;
    if (!options?.cause) continue;
    const takes = options.cause === "standard" ? "anything" : admitted(options.cause);
    return takes
      ? { slot: option(index), keeps, takesErrorOnly: takes === "Error", needsKey: options.required[0] }
      : { keeps: [...keeps, option(index)] };
  }
  return { keeps };
}
