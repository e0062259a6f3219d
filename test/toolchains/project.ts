// Small projects that are checked by the real tools, as their maintainers would check them.
import { spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { git } from "../files/scratch.js";
import { type Files, errmod, project, root } from "../package/project.js";

const here = import.meta.dirname;

const scripts: Record<string, string> = {
  errmod,
  prettier: join(root, "node_modules/prettier/bin/prettier.cjs"),
  prettier2: join(here, "node_modules/prettier2/bin-prettier.js"),
  prettier30: join(here, "node_modules/prettier30/bin/prettier.cjs"),
  biome: join(here, "node_modules/@biomejs/biome/bin/biome"),
  biome1: join(here, "node_modules/biome1/bin/biome"),
  oxfmt: join(root, "node_modules/oxfmt/bin/oxfmt"),
  oxlint: join(root, "node_modules/oxlint/bin/oxlint"),
  eslint10: join(root, "node_modules/eslint/bin/eslint.js"),
  tsc6: join(root, "node_modules/typescript/bin/tsc"),
};

/** Runs a command line, whose words have no quotes, with the tools on its path. */
export function sh(cwd: string, command: string): { status: number | null; output: string } {
  const [name = "", ...args] = command.split(" ");
  const PATH = [join(here, "node_modules/.bin"), process.env.PATH].join(":");
  // Vitest's own variables would change how Jest and c8 behave.
  const env = { PATH, HOME: process.env.HOME, NO_COLOR: "1" };
  const [program, all] = scripts[name] ? [process.execPath, [scripts[name], ...args]] : [name, args];
  const { status, stdout, stderr } = spawnSync(program, all, {
    cwd,
    env,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  return { status, output: stdout + stderr };
}

export function passes(cwd: string, command: string): string {
  const { status, output } = sh(cwd, command);
  expect(status, `${command}\n${output}`).toBe(0);
  return output;
}

/** A repository in which the tools are installed. */
export function repository(files: Files): string {
  const dir = project({ ".gitignore": "node_modules\ndist\ncoverage\n", ...files });
  symlinkSync(join(here, "node_modules"), join(dir, "node_modules"));
  git(dir, ["init"]);
  return dir;
}

/** Every kind of site, in text that is clean under the strictest rules once a formatter has been at it. */
export const typeScript = {
  "src/faults.ts": `export class GateError extends Error {
  readonly gate: number;
  constructor(message: string, gate: number) {
    super(message);
    this.gate = gate;
  }
}
`,
  "src/zones/timetable.ts": `import { readFileSync } from "node:fs";
import { GateError } from "../faults.js";

export function readTimetable(timetablePath: string, operatingCompany: string): unknown {
  try {
    return JSON.parse(readFileSync(timetablePath, "utf8"));
  } catch (error) {
    if (operatingCompany === "") { throw new GateError(\`no company: \${String(error)}\`, 1); }
    if (timetablePath === "") { throw new TypeError(\`no timetable for the operating company \${operatingCompany}: \${String(error)}\`); }
    throw new Error(\`could not read the timetable \${timetablePath} of \${operatingCompany}: \${error instanceof Error ? error.message : String(error)}\`);
  }
}
`,
  "src/index.ts": `import process from "node:process";
import { GateError } from "./faults.js";
import { readTimetable } from "./zones/timetable.js";

export function gateOf(error: Error): number {
  const isLate = error.message.includes("the connecting train has been held at the previous station") || error.message.includes("late");
  if (isLate) { return 1; }
  if (error.cause instanceof GateError) { return error.cause.gate; }
  return 0;
}

export function readAll(paths: string[]): void {
  const errors: Error[] = [];
  for (const path of paths) {
    try {
      readTimetable(path, process.title);
    } catch (error) {
      if (error instanceof Error && !error.message.includes("closed")) { errors.push(error); }
    }
  }

  if (errors.length > 0) { throw new Error(errors.map((error) => error.message).join("\\n")); }
}
`,
};

export const tsconfig = {
  compilerOptions: {
    target: "es2022",
    module: "nodenext",
    strict: true,
    noUnusedLocals: true,
    types: ["node"],
    skipLibCheck: true,
    declaration: true,
    rootDir: "src",
    outDir: "dist",
  },
  include: ["src"],
};

export const commonJs = {
  "lib/tickets.js": `"use strict";

function parseTicket(ticketText, issuingStation) {
  try {
    return JSON.parse(ticketText);
  } catch (error) {
    throw new Error(\`the ticket from the station \${issuingStation} could not be read at the barrier: \${error.message}\`);
  }
}

module.exports = { parseTicket };
`,
  "lib/index.js": `"use strict";

const { parseTicket } = require("./tickets.js");

function isValid(text) {
  try {
    return parseTicket(text, "North") !== null;
  } catch (error) {
    return !error.message.includes("could not be read");
  }
}

module.exports = { isValid };
`,
};
