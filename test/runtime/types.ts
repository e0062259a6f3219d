/** Compiled, never run. Each `exactly` call fails to compile unless its argument has just that type. */
import { append, combine, group, wrapf } from "../../src/runtime/combine.js";
import * as errd from "../../src/runtime/errd.js";
import { allAs, as, errorf, join, joinWith, sentinel, wrap } from "../../src/runtime/index.js";
import type { JoinError } from "../../src/runtime/index.js";
import { retry } from "../../src/runtime/retry.js";
import { isDNSError } from "../../src/runtime/system.js";
import type { DNSError } from "../../src/runtime/system.js";

type Any = ReturnType<typeof JSON.parse>;
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function exactly<Expected>(): <T>(
  value: T,
  ...mismatch: Same<T, Expected> extends true ? [] : [never]
) => void;

declare const thrown: unknown;
declare const loose: Any;
declare const error: Error;
declare const maybe: Error | undefined;
declare const errors: readonly Error[];
declare const text: string;

// @ts-expect-error: the check itself can fail
exactly<Error>()(loose);

declare abstract class Abstract extends Error {
  a: 1;
}
declare class Private extends Error {
  private constructor();
  p: 1;
}
declare class Generic<T> extends Error {
  data: T;
}
declare class Plain {
  constructor(a: string, b: number);
  q: 1;
}
declare const Legacy: new (message: string) => Plain;
declare const Branded: { [Symbol.hasInstance](value: unknown): value is Plain };
declare function isPlain(value: unknown): value is Plain;
declare function isAbstract(value: Error): value is Abstract;

exactly<TypeError | undefined>()(as(thrown, TypeError));
exactly<Abstract | undefined>()(as(thrown, Abstract));
exactly<Private | undefined>()(as(thrown, Private));
exactly<Generic<Any> | undefined>()(as(thrown, Generic));
exactly<Plain | undefined>()(as(thrown, Plain));
exactly<Plain | undefined>()(as(thrown, Legacy));
exactly<Plain | undefined>()(as(thrown, Branded));
exactly<Plain | undefined>()(as(thrown, isPlain));
exactly<Abstract | undefined>()(as(thrown, isAbstract));
exactly<string | undefined>()(as(thrown, (value): value is string => typeof value === "string"));
exactly<Plain | Private | undefined>()(as(thrown, text ? Plain : Private));
exactly<DNSError | undefined>()(as(thrown, isDNSError));
exactly<Any>()(as(thrown, loose));
exactly<IterableIterator<Private>>()(allAs(thrown, Private));
// @ts-expect-error: an instance is not a class
as(thrown, error);

export function viaConstructor<T extends Error>(Class: new (...args: Any[]) => T): T | undefined {
  return as(thrown, Class);
}
export function viaGuard<T>(guard: (value: unknown) => value is T): T | undefined {
  return as(thrown, guard);
}
export function viaSubclass<C extends typeof Abstract>(Class: C): number | undefined {
  return as(thrown, Class)?.a;
}

exactly<Error>()(errorf("%s: %#w, 100%% %%s %w", loose, thrown, error));
errorf("no verbs");
errorf("%[2]w %[1]s %[2]s", text, thrown);
errorf(text, 1, 2);
errorf(`${text}: %w`, 1, thrown);
errorf(loose, 1);
// @ts-expect-error: too few
errorf("%s: %w", text);
// @ts-expect-error: too many
errorf("100%%s", text);

exactly<JoinError>()(join(error, thrown));
exactly<JoinError>()(join(maybe, errors, error));
exactly<JoinError>()(joinWith("; ", [error, maybe]));
exactly<JoinError | undefined>()(join(errors));
exactly<JoinError | undefined>()(join(...errors));
exactly<JoinError | undefined>()(join(maybe));
exactly<JoinError | undefined>()(join(thrown));
exactly<JoinError | undefined>()(join(loose));
exactly<JoinError | undefined>()(join());

exactly<Plain>()(wrap(new Plain("", 0), thrown, errors));
exactly<Error>()(sentinel("x", { text: /x/, code: 404, strings: true }));

exactly<number>()(errd.wrap(() => text.length, "%s", text));
exactly<Promise<string>>()(errd.add(async () => text, "x"));
// @ts-expect-error: too few
errd.wrap(() => 1, "%s");

exactly<Error | undefined>()(combine(maybe, errors));
exactly<unknown>()(append(maybe, thrown));
exactly<Error>()(wrapf(error, "x"));
exactly<Error | undefined>()(wrapf(maybe, "x"));
exactly<Error | undefined>()(wrapf(thrown, "%s", text));
exactly<Promise<[number, string, Error]>>()(
  group([Promise.resolve(text.length), () => text, async () => error]),
);
exactly<Promise<string[]>>()(group(errors.map((one) => async () => one.message)));
exactly<Promise<string>>()(retry(async () => text));
