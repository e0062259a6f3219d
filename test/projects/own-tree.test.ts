// A rule reads the tree of its own file, and knows all others by their facts.
import { afterAll, expect, test, vi } from "vitest";
import { moduleOf, nodeOf, termOf } from "../../src/module/module.js";
import * as modules from "../../src/module/module.js";
import { transforms } from "../../transforms/index.js";
import { listFixtures } from "../fixtures/fixture.js";
import { createProject, planFor } from "../fixtures/project.js";
import { plan, project } from "./migration.js";

// Other files in this worker have loaded these modules without the spies, and are to have them so again.
vi.hoisted(() => vi.resetModules());
afterAll(() => void vi.resetModules());
vi.mock("../../src/module/module.js", { spy: true });

/** Each takes a node or a term, and leads to the tree of its file. */
const doors = Object.values(modules).filter((each) => each !== modules.register);

/** The files whose trees the doors have led to since the last call. */
function takeVisits() {
  const parts = doors.flatMap((door) => vi.mocked(door).mock.calls.map(([part]) => part));
  for (const door of doors) vi.mocked(door).mockClear();
  return parts.map((part) => part.file?.path ?? part.getSourceFile().fileName);
}

/** Runs a rule, and adds to `strays` each other file whose tree it reads. */
const watched = (find, strays) => (landmarks, options) => {
  if (landmarks.length === 0) return find(landmarks, options);
  const module = moduleOf(landmarks[0]);
  const open = vi.spyOn(module, "open");
  const visits = [];
  // The planner answers these, and may read a class's file to do so.
  const asked = ["hasRuntime", "isIgnored", "isExcused"].map((name) => [
    name,
    (term) => {
      visits.push(...takeVisits());
      const answer = options[name](term);
      takeVisits();
      return answer;
    },
  ]);
  takeVisits();
  const outcomes = find(landmarks, { ...options, ...Object.fromEntries(asked) });
  visits.push(...takeVisits(), ...open.mock.calls.flat());
  open.mockRestore();
  strays.push(...visits.filter((path) => path !== module.path));
  return outcomes;
};

const everyRule = { transforms: Object.keys(transforms), verify: false };

function straysIn(run, rules = transforms) {
  const strays = [];
  const spies = Object.entries(transforms).map(([name, rule]) => {
    const find = watched((rules[name] ?? rule).find, strays);
    return vi.spyOn(rule, "find").mockImplementation(find);
  });
  run();
  for (const spy of spies) spy.mockRestore();
  return strays;
}

const withOtherFiles = listFixtures().filter(({ options }) => options.files);

test.for(withOtherFiles)("no rule reads another file's tree in $name", (fixture) => {
  expect(straysIn(() => planFor(createProject(fixture, "/project"), everyRule))).toEqual([]);
});

/** All that its sites rest on is declared in another file. */
const scattered = {
  "package.json": { type: "module", private: true },
  "src/kinds.ts": `export const BUSY = "dock is busy";
    export const GONE = ["no such dock", "dock is closed"];
    export const full = /bay \\d+ is full/;
    export class Jam extends Error { code = "E_JAM"; constructor(text: string) { super(text); } }
    export const failure = (text: string) => new Error(text);
    export const textOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
    export const isJam = (error: unknown): error is Jam => error instanceof Jam;
    export const isBusy = (error: Error) => error.message === BUSY;
    export function park() { throw new Jam(BUSY); }`,
  "src/dock.ts": `import { BUSY, failure, Jam, park, textOf } from "./kinds.js";
    export function dock() { try { park(); } catch (e: any) { throw new Error(BUSY + ": " + e.message); } }
    export function moor() { try { park(); } catch (e) { throw new Jam("moor: " + textOf(e)); } }
    export function tie() { try { park(); } catch (e: any) { throw failure("tie: " + e.message); } }
    export function drop() { try { park(); } catch { throw new Jam(BUSY); } }
    export function all(errors: Error[]) { throw new Jam(errors.map(textOf).join("\\n")); }`,
  "src/main.ts": `import { dock } from "./dock.js";
    import { BUSY, full, GONE, isBusy, isJam, Jam, textOf } from "./kinds.js";
    export function main() {
      try { dock(); } catch (e: any) {
        if (e.message.includes(BUSY) || full.test(textOf(e))) return 1;
        if (GONE.some((text) => e.message.includes(text))) return 2;
        if (e instanceof Jam) return e.code;
        if (isJam(e) || isBusy(e) || e.cause instanceof Jam) return 3;
        switch (e.message) { case BUSY: return 4; }
      }
    }`,
};

test.for([false, true])("nor where constants, classes and helpers are imported (widen: %s)", (widen) => {
  const run = () => expect(plan(project(scattered), { ...everyRule, widen }).sites.length).toBeGreaterThan(6);
  expect(straysIn(run)).toEqual([]);
});

test("a rule that does is found out", () => {
  const find = ([landmark]) => {
    const { index, path } = moduleOf(landmark);
    const others = index.filesAround(path).filter((each) => each !== termOf(landmark).file.path);
    for (const other of others) index.factsOf(other)?.calls.forEach((call) => nodeOf(call));
    return [];
  };
  expect(straysIn(() => plan(project(scattered)), { is: { find } })).not.toEqual([]);
});
