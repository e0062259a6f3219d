import { afterAll, expect, test, vi } from "vitest";
import { isHeapTight } from "../../src/syntax/limits.js";
import { listFixtures } from "../fixtures/fixture.js";
import { createProject, planFor } from "../fixtures/project.js";

// Other files in this worker have loaded these modules without the spy, and are to have them so again.
vi.hoisted(() => vi.resetModules());
afterAll(() => void vi.resetModules());
vi.mock("../../src/syntax/limits.js", { spy: true });

const withOtherFiles = listFixtures().filter(({ options }) => options.files && !options.plan?.verify);

test.for(withOtherFiles)("$name has the same plan when no tree is kept", (fixture) => {
  const planWith = (isTight: boolean): unknown => {
    vi.mocked(isHeapTight).mockReturnValue(isTight);
    return planFor(createProject(fixture, "/project"));
  };
  expect(planWith(true)).toEqual(planWith(false));
});
