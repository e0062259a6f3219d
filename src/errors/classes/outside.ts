// How classes that errmod can't read or edit take a cause. test/libraries checks each row against its package.
import { moduleOf } from "../../code-index/module.js";
import { weakMemo } from "../../collections/memo.js";
import type { ts } from "../../syntax/compiler.js";
import { importedAs } from "../../syntax/imports.js";
import { keyOf, nameOf } from "../../syntax/nodes.js";
import { globalName } from "../../syntax/scope.js";
import { optionsIn } from "./option-types.js";
import type { Slot } from "./slots.js";

/** How a class, or a function that makes errors, takes a cause. */
export interface CauseSupport {
  /** Where it can be given one, which it keeps in no enumerable field and changes nothing else for. */
  slot?: Slot;
  /** Other slots whose value it links. No edit fills those. */
  keeps?: Slot[];
  /** The slot's object must be there already, with this key. */
  needsKey?: string;
  /** The configuration names the slot, so an argument before it may be skipped. */
  isNamed?: boolean;
}

interface Row {
  from: string;
  /** Fits the name that is imported. */
  name: RegExp;
  /** `version` is the major and the minor as one number, such as 902. */
  support(version: number | undefined): CauseSupport | undefined;
}

const option = (index: number): Slot => ({ index, key: "cause" });

const rows: Row[] = [
  // These keep a cause in an enumerable field, which goes wherever the error is serialised.
  { from: "@nestjs/common", name: /Exception$/, support: () => ({ keeps: [option(1), option(2)] }) },
  { from: "@trpc/server", name: /^TRPCError$/, support: () => ({ keeps: [option(0)] }) },
  // From version 17 a cause becomes the `originalError` too, by which servers decide to mask an error.
  {
    from: "graphql",
    name: /^GraphQLError$/,
    support: (version = 0) =>
      version < 1700 ? {} : { keeps: [option(1), { index: 1, key: "originalError" }] },
  },
  {
    from: "hono/http-exception",
    name: /^HTTPException$/,
    support: (version = Infinity) => (version < 402 ? {} : { slot: option(1) }),
  },
  // An error among the arguments is itself returned.
  {
    from: "http-errors",
    name: /^default$/,
    support: () => ({ keeps: [{ index: 0 }, { index: 1 }, { index: 2 }, option(1), option(2)] }),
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
  if (configured) return { slot: configured, isNamed: true };
  // Browsers take a name alone, so only code that passes an object already is given more.
  if (nameOf(callee) === "DOMException" && globalName(callee)) return { slot: option(1), needsKey: "name" };
  if (!namesLibrary(callee.getSourceFile())) return undefined;
  const { specifier, name = "default" } = importedAs(callee) ?? {};
  const row = rows.find((each) => each.from === specifier && each.name.test(name));
  return row?.support(moduleOf(callee).versionOf(/^(@[^/]+\/)?[^/]+/.exec(row.from)![0]));
}

/** What a declared constructor's types show. They don't say whether the field is enumerable, so it is given none. */
export function declaredClass({ parameters }: ts.ConstructorDeclaration): CauseSupport {
  return {
    keeps: parameters.flatMap(({ name, type, dotDotDotToken }, index) => {
      if (keyOf(name) === "cause") return { index };
      return type && !dotDotDotToken && optionsIn(type)?.cause ? option(index) : [];
    }),
  };
}
