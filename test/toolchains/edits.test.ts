// Every fixture is linted before and after, by four sets of rules.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { listFixtures } from "../fixtures/fixture.js";
import type { Files } from "../package/project.js";
import { repository, sh, tsconfig } from "./project.js";

const fixtures = listFixtures().filter(
  ({ extension, options }) => extension === ".ts" && Object.keys(options).length === 0,
);

/** A parameter that is written a second time keeps its short name, to which the rule objected already. */
const tolerated = /prevent-abbreviations/;

/** Each finding as its file and rule. */
type Reader = (output: string) => string[];

const fromEslint: Reader = (output) =>
  (
    JSON.parse(output.slice(0, output.lastIndexOf("]") + 1)) as {
      filePath: string;
      messages: { ruleId: string }[];
    }[]
  ).flatMap(({ filePath, messages }) => messages.map(({ ruleId }) => `${basename(filePath)} ${ruleId}`));
const fromBiome: Reader = (output) =>
  [...output.matchAll(/title=([^,]+),file=([^,]+)/g)].map(([, rule, file]) => `${basename(file!)} ${rule}`);

const linters: Record<string, { files: Files; prepare?: string; command: string; read: Reader }> = {
  "typescript-eslint's strictTypeChecked": {
    files: {
      "eslint.config.js": `import ts from "typescript-eslint";
        export default [...ts.configs.strictTypeChecked, { languageOptions: { parserOptions: { projectService: true } } }];`,
    },
    command: "eslint --format json src",
    read: fromEslint,
  },
  neostandard: {
    files: {
      "eslint.config.js": 'import neostandard from "neostandard";\nexport default neostandard({ ts: true });',
    },
    prepare: "eslint --fix src",
    command: "eslint --format json src",
    read: fromEslint,
  },
  xo: {
    files: { "xo.config.js": "export default [];" },
    prepare: "xo --fix src",
    command: "xo --reporter json src",
    read: fromEslint,
  },
  "Biome's recommended rules": {
    files: { "biome.json": {} },
    prepare: "biome format --write src",
    command: "biome check --reporter=github --max-diagnostics=none src",
    read: fromBiome,
  },
};

test.for(Object.entries(linters))(
  "the edits add no finding under %s",
  ([, { files, prepare, command, read }]) => {
    const dir = repository({
      ...files,
      "package.json": { type: "module" },
      "tsconfig.json": tsconfig,
      "src/globals.d.ts": readFileSync(join(import.meta.dirname, "../fixtures/globals.d.ts")),
      ...Object.fromEntries(fixtures.map(({ name, input }) => [`src/${name.replace("/", "-")}.ts`, input])),
    });
    if (prepare) sh(dir, prepare);
    const before = read(sh(dir, command).output);
    expect(before.length).toBeGreaterThan(0);
    expect(sh(dir, "errmod migrate src").output).toMatch(/Converted \d{3} sites/);

    const gained = read(sh(dir, command).output).filter((finding) => {
      const index = before.indexOf(finding);
      return index < 0 || before.splice(index, 1).length === 0;
    });
    expect(gained.filter((finding) => !tolerated.test(finding))).toEqual([]);
  },
);
