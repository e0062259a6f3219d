// ERRMOD_PROPERTY_RUNS sets the number of programs for each test, and ERRMOD_PROPERTY_SEED their seed.
import { rmSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { type TransformName, transformNames } from "../../transforms/rules.js";
import { contents } from "../files/scratch.js";
import { typeErrors } from "../projects/compile.js";
import { migrate, plan, project } from "../projects/migration.js";
import { expectSameBehaviour, observe } from "./behaviour.js";
import { filesOf, program, type Program } from "./programs.js";

const numRuns = Number(process.env.ERRMOD_PROPERTY_RUNS ?? 12);
const seed = Number(process.env.ERRMOD_PROPERTY_SEED ?? 1);

/** The transforms of each run, in order. */
type Schedule = TransformName[][];

const inAnyOrder = fc
  .shuffledSubarray([...transformNames], { minLength: transformNames.length })
  .map((order): Schedule => order.map((name) => [name]));
const atOnce = fc.constant<Schedule>([[...transformNames]]);

const cases: [name: string, schedule: fc.Arbitrary<Schedule>, widen: boolean][] = [
  ...transformNames.map((name): (typeof cases)[number] => [`${name} alone`, fc.constant([[name]]), false]),
  ["all at once", atOnce, false],
  ["one at a time, in any order", inAnyOrder, false],
  ["all at once, with --widen", atOnce, true],
  ["one at a time, with --widen", inAnyOrder, true],
];

function sourcesIn(root: string): string {
  const own = Object.entries(contents(root)).filter(([, text]) => !text.startsWith("// @generated"));
  return own.map(([name, text]) => `// ${name}\n${Buffer.from(text, "latin1")}`).join("\n");
}

/** Some programs add values that the compiler would not, so only new complaints count. */
function newTypeErrors(root: string, generated: Program): string[] {
  const now = typeErrors(root);
  const old = now.length > 0 ? typeErrors(project(filesOf(generated))) : [];
  return now.filter((each) => !old.includes(each));
}

test.for(cases.map(([name, schedule, widen], index) => ({ name, schedule, widen, index })))(
  "generated programs behave as they did after $name",
  { timeout: 180_000 + numRuns * 2000 },
  async ({ schedule, widen, index }) => {
    const tallies = new Map<TransformName, { sites: number; converted: number }>();
    let compared = 0;

    const keepsTheContract = fc.asyncProperty(program, schedule, async (generated, runs) => {
      const root = project(filesOf(generated));
      const original = sourcesIn(root);
      try {
        const before = await observe(root, generated);
        for (const transforms of runs) {
          const { sites, changes } = migrate(root, { transforms, widen });
          for (const name of transforms) {
            const own = sites.filter(({ transform }) => transform === name);
            const { sites: seen = 0, converted = 0 } = tallies.get(name) ?? {};
            tallies.set(name, {
              sites: seen + own.length,
              converted: converted + own.filter(({ status }) => status === "converted").length,
            });
          }
          if (changes.length > 0)
            compared += expectSameBehaviour(generated, before, await observe(root, generated), widen);
        }
        // Only in one run with `cause` do the others link a message that was cut.
        const apart = [transformNames.filter((name) => name !== "cause"), ["cause"] as const];
        for (const transforms of runs.length > 1 ? apart : [])
          expect(
            plan(root, { widen, transforms }).changes.map(({ after }) => after),
            "work is left",
          ).toEqual([]);
        expect(newTypeErrors(root, generated)).toEqual([]);
      } catch (error) {
        (error as Error).message +=
          `\n\nBefore:\n${original}\nAfter ${runs.join(", then ")}:\n${sourcesIn(root)}`;
        throw error;
      } finally {
        rmSync(root, { recursive: true });
      }
    });
    await fc.assert(keepsTheContract, { numRuns, seed: seed + index });

    // A codemod that did nothing would keep the contract too.
    expect(compared).toBeGreaterThan(numRuns);
    for (const [name, { sites, converted }] of tallies)
      expect(converted, name).toBeGreaterThanOrEqual(sites / 3);
  },
);
