import { join } from "node:path";
import js from "@eslint/js";
import { ESLint } from "eslint";
import globals from "globals";
import { format } from "prettier";
import tseslint from "typescript-eslint";
import { describe, expect, it } from "vitest";
import { optionalModules, runtimeFiles } from "../../src/project/runtime/copy.js";
import type { Flavor } from "../../src/project/runtime/flavor.js";
import { isEdited, readCopyHeader } from "../../src/project/runtime/header.js";
import { type Files, node, project, root, tsc } from "../package/project.js";

function flavorOf(extension: Flavor["extension"], rest: Partial<Flavor> = {}): Flavor {
  return { extension, syntax: "esm", importSuffix: ".js", checkJs: false, oldLib: false, ...rest };
}

function copyIn(folder: string, flavor: Flavor, modules = optionalModules()): Files {
  return Object.fromEntries(
    runtimeFiles(flavor, { modules }).map(({ name, text }) => [`${folder}/${name}`, text]),
  );
}

const strictest = {
  strict: true,
  exactOptionalPropertyTypes: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  isolatedModules: true,
  skipLibCheck: true,
  typeRoots: [join(root, "node_modules/@types")],
};

/** Valid as TypeScript and as checked JavaScript. Each expected error shows that a type is not `any`. */
function caller({ syntax, importSuffix }: Flavor): string {
  const modules = optionalModules();
  const load = (names: string, file: string): string =>
    syntax === "cjs"
      ? `const ${names} = require("./errmod/${file}${importSuffix}");`
      : `import ${names.startsWith("{") ? names : `* as ${names}`} from "./errmod/${file}${importSuffix}";`;
  return `${load("{ as, errorf, is, join, joinWith, sentinel, wrap }", "index")}
${modules.map((name) => load(name, name)).join("\n")}

class HttpError extends Error {
  status = 404;
}
const ErrGone = sentinel("gone", { text: true });
const inner = wrap(new HttpError("gone"), new Error("socket"));
const outer = join(errorf("get %s: %w", "/a", inner), joinWith("; ", [new Error("b"), new Error("c")]));
const found = as(outer, HttpError);
const loaded = [${modules.join(", ")}].filter((module) => Object.keys(module).length > 0);
console.log(JSON.stringify([outer.message, is(outer, ErrGone), found && found.status, inner.status, loaded.length]));

void (() => {
  op.wrapOp(inner, { op: "get" }).op.trim();
  // @ts-expect-error
  op.wrapOp(inner, { op: "get" }).reason.trim();
  // @ts-expect-error
  errorf("%s: %w", inner);
  // @ts-expect-error
  as(outer, HttpError).status.toFixed();
  // @ts-expect-error
  join([]).message.trim();
  // @ts-expect-error
  wrap(inner, outer).status.trim();
  // @ts-expect-error
  is(outer, ErrGone).trim();
});
`;
}

const printed = `${JSON.stringify(["get /a: gone\nb; c", true, 404, 404, 7])}\n`;

/** Each is a package of its own: the flavor, and the package's `type`. */
type Package = [Flavor, "module" | "commonjs"];

const typeScript: Package[] = [
  [flavorOf(".ts"), "module"],
  [flavorOf(".ts", { importSuffix: "" }), "commonjs"],
  [flavorOf(".ts", { importSuffix: ".ts" }), "module"],
  [flavorOf(".mts", { importSuffix: ".mjs" }), "commonjs"],
  [flavorOf(".cts", { importSuffix: ".cjs" }), "module"],
];
const javaScript: Package[] = [
  [flavorOf(".js"), "module"],
  [flavorOf(".mjs", { importSuffix: ".mjs" }), "commonjs"],
  [flavorOf(".js", { syntax: "cjs", importSuffix: "" }), "commonjs"],
  [flavorOf(".cjs", { syntax: "cjs", importSuffix: ".cjs" }), "module"],
];
const checkedJavaScript = javaScript.map(([flavor, type]): Package => [{ ...flavor, checkJs: true }, type]);

function packages(list: Package[]): Files {
  return Object.assign(
    {},
    ...list.map(([flavor, type], i) => ({
      [`src/${i}/package.json`]: { type },
      [`out/${i}/package.json`]: { type },
      [`src/${i}/main${flavor.extension}`]: caller(flavor),
      ...copyIn(`src/${i}/errmod`, flavor),
    })),
  );
}

describe("a copy of the runtime", () => {
  it("compiles under the strictest flags with exact types, and runs, as TypeScript and as checked JavaScript", () => {
    const list = [...typeScript, ...checkedJavaScript];
    const compilerOptions = {
      ...strictest,
      target: "es2018",
      module: "nodenext",
      types: ["node"],
      checkJs: true,
      declaration: true,
      rewriteRelativeImportExtensions: true,
      rootDir: "src",
      outDir: "out",
    };
    const dir = project({ ...packages(list), "tsconfig.json": { compilerOptions, include: ["src"] } });
    node(dir, tsc);
    for (const [i, [{ extension }]] of list.entries()) {
      expect(node(dir, `out/${i}/main${extension.replace("ts", "js")}`), `package ${i}`).toBe(printed);
    }
  });

  it("runs as plain JavaScript", () => {
    const dir = project(packages(javaScript));
    for (const [i, [{ extension }]] of javaScript.entries()) {
      expect(node(dir, `src/${i}/main${extension}`), `package ${i}`).toBe(printed);
    }
  });

  it("compiles and runs where the target and lib are ES5", () => {
    const flavor = flavorOf(".ts", { importSuffix: "", oldLib: true });
    const compilerOptions = {
      ...strictest,
      target: "es5",
      module: "commonjs",
      types: [],
      ignoreDeprecations: "6.0",
    };
    const dir = project({
      ...copyIn("errmod", flavor, []),
      "main.ts": `import { errorf, is, join } from "./errmod";
        const inner = new Error("a");
        console.log(is(errorf("b: %w", join([inner])), inner));`,
      "tsconfig.json": { compilerOptions },
    });
    node(dir, tsc);
    expect(node(dir, "main.js")).toBe("true\n");
  });

  it("passes the recommended rules of ESLint and typescript-eslint in every flavor", async () => {
    const eslint = new ESLint({
      overrideConfigFile: true,
      overrideConfig: [
        js.configs.recommended,
        ...tseslint.configs.recommended,
        { languageOptions: { globals: globals.node } },
      ],
    });
    const flavors = [typeScript[0]!, javaScript[0]!, javaScript[3]!, checkedJavaScript[0]!].map(
      ([flavor]) => flavor,
    );
    const problems: string[] = [];
    for (const flavor of [...flavors, flavorOf(".ts", { oldLib: true })]) {
      for (const { name, text } of runtimeFiles(flavor, {
        modules: optionalModules(),
        checkers: { tools: ["eslint"], rulesOnHeaders: [] },
      })) {
        const [result] = await eslint.lintText(text, { filePath: name });
        for (const { ruleId, line, message } of result!.messages) {
          const isOwnSyntax = flavor.syntax === "cjs" && ruleId === "@typescript-eslint/no-require-imports";
          if (!isOwnSyntax) problems.push(`${name}:${line} ${message}`);
        }
      }
    }
    expect(problems).toEqual([]);
  });

  it("has a comment on each export", async () => {
    const checkers = {
      tools: ["eslint", "biome", "knip", "istanbul", "c8"],
      rulesOnHeaders: ["header/header"],
    } as const;
    for (const [flavor] of [typeScript[0]!, ...checkedJavaScript]) {
      const [{ name, text }] = runtimeFiles(flavor, { checkers });
      const lines = (await format(text, { filepath: name })).trimEnd().split("\n");
      const firsts = lines.filter(
        (line, at) => line.startsWith("export ") && !lines[at - 1]!.startsWith("export function join"),
      );
      expect(firsts.filter((line) => !lines[lines.indexOf(line) - 1]!.endsWith("*/"))).toEqual([]);
    }
  });

  it("parses as ES2018 in JavaScript, as a linter may be set to", async () => {
    const overrideConfig = [{ languageOptions: { ecmaVersion: 2018 } }];
    const eslint = new ESLint({ overrideConfigFile: true, overrideConfig });
    const [result] = await eslint.lintText(runtimeFiles(javaScript[0]![0])[0]!.text);
    expect(result!.messages).toEqual([]);
  });

  it("keeps its comments as CommonJS, and exports as people write it", () => {
    const [index, op] = runtimeFiles(javaScript[3]![0], { modules: ["op"] });
    expect(index?.text).toContain("Reports whether any node");
    expect(op?.text).toMatch(/^const \{[^}]+\} = require\("\.\/index\.cjs"\);$/m);
    expect(op?.text).toMatch(/module\.exports = \{ OpError\b/m);
  });
});

describe("runtimeFiles", () => {
  const flavor = flavorOf(".ts");

  it("gives the core as one file, whose public names are the package's", () => {
    const flavor = javaScript[0]![0];
    const dir = project({ ...copyIn(".", flavor, []), "package.json": { type: "module" } });
    const exportsOf = (path: string): string =>
      node(
        dir,
        "-e",
        `import(${JSON.stringify(path)}).then((module) => console.log(Object.keys(module).filter((name) => name[0] !== "_")))`,
      );
    expect(runtimeFiles(flavor).map(({ name }) => name)).toEqual(["index.js"]);
    expect(exportsOf("./index.js")).toBe(exportsOf(join(root, "dist/runtime/index.js")));
  });

  it.each(optionalModules())("puts each file of %s after those that it imports", (module) => {
    const written = new Set<string>();
    for (const { name, text } of runtimeFiles(flavor, { modules: [module] })) {
      for (const [, imported] of text.matchAll(/from "\.\/([\w-]+)\.js"/g))
        expect(written).toContain(`${imported}.ts`);
      written.add(name);
    }
    expect(written).toContain(`${module}.ts`);
  });

  it.each(["tree", "formats", "constructor"])("refuses the module %s", (name) => {
    expect(() => runtimeFiles(flavor, { modules: [name] })).toThrow(
      `unknown runtime module "${name}"; the modules are format, `,
    );
  });
});

describe("a copy's header", () => {
  const read = (text: string) => {
    const header = readCopyHeader(text);
    return header && { flavor: header.flavor, edited: isEdited(text, header) };
  };
  const flavor = flavorOf(".cjs", { syntax: "cjs", importSuffix: "", checkJs: true, oldLib: true });
  const { text } = runtimeFiles(flavor)[0]!;

  it("reads every flavor back", () => {
    for (const [flavor] of [...typeScript, ...javaScript, ...checkedJavaScript]) {
      for (const file of runtimeFiles(flavor)) expect(read(file.text)).toEqual({ flavor, edited: false });
    }
  });

  it("takes CRLF and a BOM for no edit", () => {
    expect(read(`\ufeff${text.replaceAll("\n", "\r\n")}`)).toEqual({ flavor, edited: false });
  });

  it("takes another layout for no edit", async () => {
    const options = {
      parser: "babel",
      semi: false,
      singleQuote: true,
      useTabs: true,
      printWidth: 50,
      arrowParens: "avoid",
    } as const;
    expect(read(await format(text, options))).toEqual({ flavor, edited: false });
  });

  it.each([
    ["to the code", text.replace("return false", "return true")],
    ["to an operator", text.replace(" || ", " && ")],
    ["above the header", `// Licensed under the MIT licence.\n${text}`],
    ["by a later format", text.replace(/format \d+/, "format 99")],
  ])("sees an edit %s", (_where, edited) => {
    expect(read(edited)).toEqual({ flavor, edited: true });
  });

  it("does not take other generated files for a copy", () => {
    expect(read("// @generated by protoc\nexport {};\n")).toBeUndefined();
  });
});
