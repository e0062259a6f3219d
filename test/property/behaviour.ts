import { expect } from "vitest";
import { load } from "../projects/load.js";
import { type Chain, type Program, extensionOf } from "./programs.js";

/** What one call of one step did. */
interface Outcome {
  effects: string[];
  threw: boolean;
  value: unknown;
}

/** By chain, then input, then step. */
export type Behaviour = Outcome[][][];

type Exports = Record<`step${number}`, (input: unknown) => Promise<unknown>> & {
  httpError(status: number, message: string): Error;
};

/** The first three make the program fail in its own two ways, and succeed. An open chain throws the others. */
function inputs({ open }: Chain, { httpError }: Exports, effects: string[]): unknown[] {
  class Announced extends Error {
    override toString(): string {
      effects.push("thrown toString");
      return "announced";
    }
  }
  const thrown = [
    new Error("not found"),
    new TypeError('50% off, said "no" to %w %s'),
    new Error("A.B (C) NOT FOUND"),
    new Error(""),
    new Announced("a.b (c)"),
    Object.assign(new Error("cannot open"), { code: "ENOENT" }),
    httpError(404, "gone"),
    new Error("outer", { cause: httpError(409, "not found") }),
    new Error("outer", { cause: new Error("middle", { cause: httpError(410, "ENOENT") }) }),
    Object.assign(new Error("kept"), { original: httpError(418, "teapot") }),
    "not found",
    "",
    404,
    null,
    undefined,
    { message: "plain not found" },
    { code: "ENOENT" },
  ];
  return [0, 1, 2, ...(open ? thrown : [])];
}

export async function observe(root: string, program: Program): Promise<Behaviour> {
  const behaviour: Behaviour = [];
  for (const [index, chain] of program.chains.entries()) {
    const effects: string[] = [];
    const exports = load<Exports>(root, `src/chain${index}.${extensionOf(program)}`, effects);
    const byInput: Outcome[][] = [];
    for (const input of inputs(chain, exports, effects)) {
      const outcomes: Outcome[] = [];
      for (let step = 0; step <= chain.steps.length; step++) {
        const settled = await exports[`step${step}`]!(input).then(
          (value) => ({ threw: false, value }),
          (value) => ({ threw: true, value }),
        );
        outcomes.push({ ...settled, effects: effects.splice(0) });
      }
      byInput.push(outcomes);
    }
    behaviour.push(byInput);
  }
  return behaviour;
}

/** Expects the differences to be only those that the contract allows. Returns how many calls it compared. */
export function expectSameBehaviour(
  program: Program,
  before: Behaviour,
  after: Behaviour,
  widen: boolean,
): number {
  let compared = 0;
  program.chains.forEach(({ steps }, chain) => {
    before[chain]!.forEach((olds, input) => {
      const first = olds[0]!;
      const nonError = first.threw && !(first.value instanceof Error);
      let joined = false;
      for (const [at, old] of olds.entries()) {
        const now = after[chain]![input]![at]!;
        const step = steps[at - 1];
        const label = `chain${chain}.step${at}, input ${input}`;
        // From here on the messages may differ, and so may all that depends on them.
        if (nonError && step && mishandles(old, at === 1 && step.kind === "join")) break;
        if (step?.kind === "aggregate" && old.threw) {
          expect(now.value, label).toBeInstanceOf(AggregateError);
          expect(countParts(now), label).toBe(countParts(old));
          break;
        }
        joined ||= step?.kind === "join";
        compared++;
        if (step?.accepts && old.value === "miss" && now.value !== "miss") {
          const checked = olds[at - 1]!.value;
          if (!step.body.includes('=== "ENOENT"') || !step.body.includes("e.code"))
            expect(String(now.value), `${label} uses the outer message`).not.toMatch(/^outer /);
          const deeper = [...olds.slice(0, at), ...before[chain]![1]!.slice(0, at)]
            .flatMap(({ value }) => treeOf(value))
            .filter((node) => node !== checked);
          const byCode = widen && (checked as { code?: unknown } | undefined)?.code === "ENOENT";
          // A check that read "[object Object]" now reads the object's message.
          const wasUnreadable = String(checked) === "[object Object]" && step.accepts(checked);
          expect(
            deeper.some(step.accepts) || byCode || wasUnreadable,
            `${label} gains a match from nowhere`,
          ).toBe(true);
          expect(summary({ ...now, value: "miss" }, joined), label).toEqual(summary(old, joined));
        } else expect(summary(now, joined), label).toEqual(summary(old, joined));
        const cause = (old.value as Error | undefined)?.cause;
        if (typeof cause === "string") expect((now.value as Error).cause, label).toBe(cause);
      }
    });
  });
  return compared;
}

/** Whether the old code crashed on a value that is no Error, or printed nothing of use for it. */
function mishandles({ value }: Outcome, inList: boolean): boolean {
  // In a joined list, `undefined` prints as nothing.
  return (
    inList ||
    (value instanceof Error &&
      /undefined|\[object Object\]|NaN|Cannot (read|destructure)|is not a function/i.test(value.message))
  );
}

function countParts({ value }: Outcome): number {
  return (value as AggregateError).errors.filter((part) => part != null).length;
}

function treeOf(value: unknown): unknown[] {
  const { cause, original } = Object(value);
  return [value, ...[cause, original].filter((inner) => inner !== undefined).flatMap(treeOf)];
}

/** A join is an AggregateError, which shows in its class and wherever its name is printed. */
function summary({ effects, threw, value }: Outcome, joined: boolean): unknown {
  const plain = (text: string): string => (joined ? text.replace(/Aggregate(?=Error)/gi, "") : text);
  const describe = (each: unknown): unknown =>
    each instanceof Error
      ? {
          class: plain(each.constructor.name),
          name: plain(each.name),
          message: plain(each.message),
          fields: Object.entries(each).map(([key, field]) => [key, describe(field)]),
        }
      : each;
  return { effects: effects.map(plain), threw, value: describe(value) };
}
