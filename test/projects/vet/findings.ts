import { expect } from "vitest";
import { vet } from "../../../src/library/index.js";
import { typeErrors } from "../compile.js";
import { type Files, output, project } from "../migration.js";

export async function findingsIn(files: Files) {
  const { findings, failures } = await vet({ cwd: project(files) });
  expect(failures).toEqual([]);
  return findings;
}

/** One file, in a package that lists some libraries. */
export function using(libraries: Record<string, string>, main: string, others: Files = {}): Files {
  return { "package.json": { type: "module", dependencies: libraries }, "src/main.js": main, ...others };
}

/** What a program logs before and after `--fix`, which has to leave no finding. */
export async function repaired(rule: string, files: Files): Promise<string[][]> {
  const root = project(files);
  const run = () => output(root).catch((error) => [`rejects: ${error.message}`]);
  const before = await run();
  expect((await vet({ cwd: root, fix: true })).findings).toMatchObject([{ rule, fixed: true }]);
  expect((await vet({ cwd: root })).findings).toEqual([]);
  expect(typeErrors(root)).toEqual([]);
  return [before, await run()];
}

/** Expects one finding that `--fix` leaves, and gives it. */
export async function advised(rule: string, files: Files) {
  const { changes, findings } = await vet({ cwd: project(files), fix: true });
  expect({ changes, findings }).toMatchObject({ changes: [], findings: [{ rule, fixed: false }] });
  return findings[0];
}
