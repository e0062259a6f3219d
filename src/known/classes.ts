// How the error classes of common libraries take a cause. test/libraries checks each row against its package.

/** An argument, or a key of the object that is that argument. */
export interface Slot {
  index: number;
  key?: string;
}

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

interface Row extends CauseSupport {
  from: string;
  /** Fits the name that is imported. */
  name: RegExp;
  /** The version up to which it takes none, as the major and the minor in one number, such as 902. */
  since?: number;
}

export const option = (index: number): Slot => ({ index, key: "cause" });

export const libraryClasses: Row[] = [
  // These keep a cause in an enumerable field, which goes wherever the error is serialised.
  { from: "@nestjs/common", name: /Exception$/, keeps: [option(1), option(2)] },
  { from: "@trpc/server", name: /^TRPCError$/, keeps: [option(0)] },
  // A cause becomes the `originalError` too, by which servers decide to mask an error.
  {
    from: "graphql",
    name: /^GraphQLError$/,
    since: 1700,
    keeps: [option(1), { index: 1, key: "originalError" }],
  },
  { from: "hono/http-exception", name: /^HTTPException$/, since: 402, slot: option(1) },
  // An error among the arguments is itself returned.
  {
    from: "http-errors",
    name: /^default$/,
    keeps: [{ index: 0 }, { index: 1 }, { index: 2 }, option(1), option(2)],
  },
  { from: "http-errors", name: /^[A-Z]/ },
  // Its `data` is no cause, and goes into logs whole.
  { from: "@hapi/boom", name: /^(?!isBoom|boomify)/, keeps: [{ index: 0 }] },
  // A cause's message is appended to its own.
  { from: "verror", name: /^(default|[VSW]Error)$/, keeps: [{ index: 0 }, option(0)] },
];
