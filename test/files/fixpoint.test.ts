import fc from "fast-check";
import { expect, test } from "vitest";
import { recursiveMemo } from "../../src/collections/fixpoint.js";

const size = 7;
const node = fc.nat(size - 1);
const graph = fc.array(
  fc.record({ isGoal: fc.nat(5).map((n) => n === 0), next: fc.array(node, { maxLength: 3 }) }),
  {
    minLength: size,
    maxLength: size,
  },
);

test("questions that lead back to themselves get the right answers, whichever is asked first", () => {
  const property = fc.property(graph, fc.array(node, { minLength: size }), (nodes, order) => {
    const once = recursiveMemo<object, boolean>({ least: false });
    const reachesGoal = (at: number): boolean =>
      once(nodes[at]!, () => nodes[at]!.next.some(reachesGoal) || nodes[at]!.isGoal);
    for (const start of order) {
      const reached = new Set([start]);
      for (const at of reached) for (const next of nodes[at]!.next) reached.add(next);
      expect(reachesGoal(start)).toBe([...reached].some((at) => nodes[at]!.isGoal));
    }
  });
  fc.assert(property, { numRuns: 500, seed: 1 });
});

test("an answer that would grow for ever is the safe one", () => {
  const once = recursiveMemo<object, number>({ least: 0, unbounded: Infinity });
  const key = {};
  const depth = (): number => once(key, () => depth() + 1);
  expect(depth()).toBe(Infinity);
});

test("a question that throws leaves no answer behind", () => {
  const once = recursiveMemo<object, string>({ least: "" });
  const key = {};
  expect(() => once(key, () => JSON.parse("["))).toThrow(SyntaxError);
  expect(once(key, () => "second")).toBe("second");
});
