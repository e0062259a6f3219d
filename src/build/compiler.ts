import { readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Plugin } from "esbuild";

/** Where the slice is kept below dist/. The bundles take it in, so it is not published. */
export const sliceFile = "compiler.js";

/** The compiler that ts-morph ships. */
export function compilerSource(root: string): string {
  const common = createRequire(join(root, "package.json")).resolve("@ts-morph/common");
  return readFileSync(join(dirname(common), "typescript.js"), "utf8");
}

/** Every `ts.name` in the files that import `ts` from src/analysis/compiler.ts. */
export function compilerNames(root: string): string[] {
  const texts = ["src/analysis", "src/engine", "transforms"]
    .flatMap((dir) => readdirSync(join(root, dir), { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => readFileSync(join(entry.parentPath, entry.name), "utf8"))
    .filter((text) => text.includes('/compiler.js"'));
  const names = texts.flatMap((text) => text.match(/(?<=\bts\s*\.)\w+/g) ?? []);
  return [...new Set(["SyntaxKind", ...names])].sort();
}

const tsImport = /^import \{ (Kind, )?ts \} from ("[^"]*\/compiler\.js");/m;

/**
 * Puts the slice in the place of ts-morph. The bundler makes direct calls of the members of `import * as ts`,
 * and numbers of the members of an enum, where each would otherwise be a lookup in a large table.
 */
export function slicedCompiler(root: string): Plugin {
  return {
    name: "sliced-compiler",
    setup(bundler) {
      bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
        const contents =
          path === join(root, "src/analysis/compiler.ts")
            ? await facadeOf(join(root, "dist", sliceFile))
            : readFileSync(path, "utf8").replace(tsImport, "import { $1 } from $2; import * as ts from $2;");
        return { contents, loader: "ts" };
      });
    },
  };
}

async function facadeOf(slice: string): Promise<string> {
  const { SyntaxKind } = (await import(pathToFileURL(slice).href)) as { SyntaxKind: object };
  const kinds = Object.entries(SyntaxKind).filter(([, value]) => typeof value === "number");
  return `export * from ${JSON.stringify(slice)};
    export enum Kind { ${kinds.map((kind) => kind.join(" = ")).join(", ")} }`;
}
