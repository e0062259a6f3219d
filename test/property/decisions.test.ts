// ERRMOD_PROPERTY_RUNS sets the number of programs, and ERRMOD_PROPERTY_SEED their seed.
import fc from "fast-check";
import { expect, test } from "vitest";
import { load } from "../projects/load.js";
import { expectSameDecisions, type Loader, programs } from "./decisions.js";

const numRuns = Number(process.env.ERRMOD_PROPERTY_RUNS ?? 20);
const seed = Number(process.env.ERRMOD_PROPERTY_SEED ?? 1);

const asWritten: Loader = async (root) => [load(root, "src/main.js")];

test(
  "generated programs take the branches that they did",
  { timeout: 180_000 + numRuns * 2000 },
  async () => {
    const tally = { converted: 0, gained: 0, fixed: 0 };
    await fc.assert(
      fc.asyncProperty(programs, (chains) => expectSameDecisions(chains, asWritten, tally)),
      { numRuns, seed },
    );
    // A codemod that did nothing would keep the contract too.
    expect(tally.converted).toBeGreaterThan(numRuns / 2);
    expect(Math.min(tally.gained, tally.fixed)).toBeGreaterThan(0);
  },
);
