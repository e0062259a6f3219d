import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { format, resolveConfig } from "prettier";
import ts from "typescript";
import type { RuntimeTexts } from "../project/runtime/copy.js";
import { toCommonJs } from "./commonjs.js";
import { toJavaScript } from "./javascript.js";
import type { Outputs } from "./outputs.js";

/** `errmod/runtime` for both module systems, and the texts of the copy. The JavaScript is the same in both. */
export async function buildRuntime(root: string): Promise<Outputs> {
  const folder = join(root, "src/runtime");
  const paths = readdirSync(folder).map((name) => join(folder, name));
  const style = await resolveConfig(join(folder, "index.ts"));
  const tidy = (text: string) => format(text, { ...style, parser: "babel" });

  const outputs: Outputs = new Map();
  const texts: RuntimeTexts = { modules: exportedModules(root), files: {} };
  for (const path of paths) {
    const name = basename(path, ".ts");
    const source = readFileSync(path, "utf8").replaceAll("\r\n", "\n");
    const imports = ts
      .preProcessFile(source)
      .importedFiles.filter(({ fileName }) => fileName.startsWith("./"))
      .map(({ fileName }) => basename(fileName, ".js"));
    const esm = await tidy(toJavaScript(source));
    const cjs = await tidy(toCommonJs(esm));
    texts.files[name] = { imports: [...new Set(imports)], ts: source, esm, cjs };
    outputs.set(`runtime/${name}.js`, esm).set(`runtime/${name}.cjs`, importingCjs(cjs));
  }
  for (const [name, text] of declarations(root, paths)) {
    outputs.set(`runtime/${name}.d.ts`, text).set(`runtime/${name}.d.cts`, importingCjs(text));
  }
  return outputs.set("runtime-texts.json", JSON.stringify(texts));
}

/** The optional modules are those that package.json exports. */
function exportedModules(root: string): string[] {
  const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  return Object.keys(exports).flatMap((path) => /^\.\/runtime\/(.+)/.exec(path)?.[1] ?? []);
}

function declarations(root: string, paths: string[]): Map<string, string> {
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
  const program = ts.createProgram(paths, {
    ...options,
    typeRoots: [join(root, "node_modules/@types")],
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    newLine: ts.NewLineKind.LineFeed,
  });
  const texts = new Map<string, string>();
  const { diagnostics } = program.emit(undefined, (file, text) => texts.set(basename(file, ".d.ts"), text));
  if (diagnostics.length > 0)
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  return texts;
}

function importingCjs(text: string): string {
  return text.replace(/"(\.\/[\w-]+)\.js"/g, '"$1.cjs"');
}
