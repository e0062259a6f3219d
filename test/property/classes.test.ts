// Generated classes, uses and arguments. A migration must keep them compiling and behaving, and link each rethrow.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { all } from "../../src/runtime/index.js";
import { transformNames } from "../../transforms/rules.js";
import { read } from "../files/scratch.js";
import { typeErrors } from "../projects/compile.js";
import { load } from "../projects/load.js";
import { migrate, project, strict } from "../projects/migration.js";

const runs = Number(process.env.ERRMOD_PROPERTY_RUNS ?? 120);
const seed = Number(process.env.ERRMOD_PROPERTY_SEED ?? 20);

/** A second parameter: its declaration, what the constructor may do with it, and what a caller may pass. */
interface Parameter {
  name: string;
  type: string;
  optional?: boolean;
  fallback?: string;
  bodies: string[];
  args: string[];
}

const parameters: Parameter[] = [
  { name: "status", type: "number", optional: true, bodies: ["this.status = status;"], args: ["", "404"] },
  {
    name: "options",
    type: "ErrorOptions",
    optional: true,
    bodies: ["void options;", "this.status = options ? 1 : 2;"],
    args: ["", "{ cause: e }"],
  },
  {
    name: "options",
    type: "{ status?: number }",
    optional: true,
    bodies: ["this.status = options?.status;", "Object.assign(this, options);", "this.data = options;"],
    args: ["", "{ status: 1 }"],
  },
  {
    name: "options",
    type: "{ status?: number } | null",
    bodies: ["this.status = options?.status;"],
    args: ["null", "{ status: 1 }"],
  },
  {
    name: "options",
    type: "{ original?: unknown } | null",
    fallback: "{}",
    bodies: ["this.original = options && options.original;"],
    args: ["", "null", "{ original: e }"],
  },
  {
    name: "options",
    type: "string | { original?: unknown }",
    bodies: ['if (typeof options !== "string") this.original = options.original;'],
    args: ['"text"', "{}", "{ original: e }"],
  },
  {
    name: "spec",
    type: "{ original?: unknown, status?: number }",
    bodies: [
      "this.original = spec.original; this.status = spec.status;",
      "this.original = spec.original; if (spec.original) this.message += '!';",
    ],
    args: ["{}", "{ status: 2 }", "{ original: e }"],
  },
  {
    name: "original",
    type: "unknown",
    optional: true,
    bodies: ["this.original = original;", "this.status = original ? 1 : 2;"],
    args: ["", "e"],
  },
];

const programs = fc
  .record({
    isTypeScript: fc.boolean(),
    parameter: fc.option(fc.constantFrom(...parameters), { nil: undefined }),
    choice: fc.tuple(fc.nat(), fc.nat(), fc.nat()),
    ending: fc.constantFrom("", "", 'this.name = "Own";', 'if (this.cause) this.message += " because";'),
    heir: fc.constantFrom(undefined, "", "constructor(/*string*/ text) { super(text, ARG); }"),
    use: fc.constantFrom("none", "none", "table", "factory"),
    pastes: fc.boolean(),
  })
  .map(({ isTypeScript, parameter, choice, ending, heir, use, pastes }) => {
    const pick = (items: string[], at: number): string => items[choice[at]! % items.length]!;
    const typed = (name: string, type: string): string =>
      isTypeScript ? `${name}: ${type}` : `/** @type {${type}} */ ${name}`;
    const { name, type, optional, fallback, bodies = [""], args = [""] } = parameter ?? {};
    const second = !name
      ? ""
      : `, ${name}${isTypeScript ? `${optional ? "?" : ""}: ${type}` : ""}${fallback ? ` = ${fallback}` : ""}`;
    const doc = isTypeScript
      ? ""
      : `/**\n   * @param {string} message\n${name ? `   * @param {${type}} ${optional || fallback ? `[${name}]` : name}\n` : ""}   */`;
    const fields = ["status", "data", "original"].map((field) =>
      isTypeScript ? `declare ${field}: unknown;` : `/** @type {unknown} */ ${field};`,
    );
    const withComma = (arg: string): string => arg && `, ${arg}`;
    const plain = withComma(
      pick(
        args.filter((arg) => !/\be\b/.test(arg)),
        1,
      ),
    );
    const text = pastes ? '"load: " + String(e)' : '"cannot load"';
    const own = heir === undefined ? "Base" : "Heir";
    const made =
      use === "factory" ? `make(${text})` : `new ${own}(${text}${heir ? "" : withComma(pick(args, 2))})`;
    const table = "{ own: Base }";
    const tableType = `Record<string, new (message: string, second: ${name ? "any" : "number"}) => Error>`;
    const code = `
export class Base extends Error {
  ${fields.join("\n  ")}
  ${doc}
  constructor(${isTypeScript ? "message: string" : "message"}${second}) {
    super(message${type === "ErrorOptions" && choice[1]! % 2 ? ", options" : ""});
    ${pick(bodies, 0)}
    ${ending}
  }
}
export class Heir extends Base { ${(heir ?? "").replace("/*string*/ text", typed("text", "string")).replace(", ARG", plain)} }
export function make(${typed("text", "string")}) {
  return new Base(text${plain});
}
${use === "table" ? (isTypeScript ? `const table: ${tableType} = ${table};` : `/** @type {${tableType}} */\nconst table = ${table};`) : ""}
export const others = () => [new Base("plain"${plain}), make("made")${use === "table" ? `, new table.own("listed", ${name ? '{ cause: "data" }' : "404"})` : ""}];
export function run(${typed("work", "() => void")}) {
  try {
    work();
  } catch (e) {
    throw ${made};
  }
}
`;
    return { extension: isTypeScript ? "ts" : "js", code };
  });

/** What the contract keeps. The class's own place for the inner error may be filled. */
function described(error) {
  return [
    error.constructor.name,
    error.name,
    error.message,
    Object.keys(error),
    error.status,
    Object.keys(error.data ?? {}),
  ];
}

function outcomeOf(root: string, file: string) {
  const { run, others } = load<{ run(work: () => void): void; others(): Error[] }>(root, file);
  const inner = new Error("boom");
  let thrown;
  try {
    run(() => {
      throw inner;
    });
  } catch (error) {
    thrown = error;
  }
  const behaviour = [described(thrown), ...others().map((each) => [described(each), each.cause])];
  return { behaviour, isLinked: [...all(thrown)].includes(inner) };
}

test.for([true, false])(
  "generated classes compile and behave as they did, in a package whose `private` is %s",
  (isPrivate) => {
    const compilerOptions = { ...strict, module: "preserve", noEmit: true, allowJs: true, checkJs: true };
    const root = project({
      "package.json": { type: "module", private: isPrivate },
      "tsconfig.json": { compilerOptions, include: ["src"] },
    });
    mkdirSync(join(root, "src"));
    const files = fc
      .sample(programs, { seed: seed + Number(isPrivate), numRuns: runs })
      .map(({ extension, code }, at) => {
        writeFileSync(join(root, `src/p${at}.${extension}`), code);
        return `src/p${at}.${extension}`;
      });
    expect(typeErrors(root)).toEqual([]);
    const before = files.map((file) => outcomeOf(root, file));

    const { classes, sites } = migrate(root, { transforms: transformNames });
    expect(classes!.length).toBeGreaterThan(runs / 4);
    expect(typeErrors(root)).toEqual([]);
    // A class that has a field for the error, and can't be made to link it, is reported instead.
    const left = sites.filter(({ reason }) => reason === "own-field").map(({ file }) => file);
    expect(left.length).toBeLessThan(runs / 3);
    files.forEach((file, at) =>
      expect(outcomeOf(root, file), read(root, file)).toEqual({
        ...before[at],
        isLinked: !left.includes(file),
      }),
    );
  },
);
