import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { format, resolveConfig } from "prettier";
import ts from "typescript";
import type { RuntimeText, RuntimeTexts } from "../project/runtime/copy.js";
import { toCommonJs } from "./commonjs.js";
import { toJavaScript } from "./javascript.js";
import {
  exportLists,
  exportsOf,
  importingIndex,
  internalExports,
  joinModules,
  takenFromIndex,
  withPublicExports,
  withTypesOf,
} from "./one-file.js";
import type { Outputs } from "./outputs.js";

/** The core's files, in the order in which a reader of the copy meets them. */
const coreNames = ["errorf", "wrap", "is", "as", "join", "sentinel", "seal", "tree", "value"];

/** `errmod/runtime` for both module systems, and the texts of the copy. */
export async function buildRuntime(root: string): Promise<Outputs> {
  const folder = join(root, "src/runtime");
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => join(folder, name));
  const sources = new Map(
    paths.map((path) => [basename(path, ".ts"), readFileSync(path, "utf8").replaceAll("\r\n", "\n")]),
  );
  const style = await resolveConfig(join(folder, "index.ts"));

  async function inEachLanguage(source: string, typed?: ReadonlySet<string>): Promise<RuntimeText> {
    const imported = ts
      .preProcessFile(source)
      .importedFiles.filter(({ fileName }) => fileName.startsWith("./"));
    const esm = await format(toJavaScript(source, typed), { ...style, parser: "babel" });
    return {
      imports: [...new Set(imported.map(({ fileName }) => basename(fileName, ".js")))],
      ts: await format(source, { ...style, parser: "typescript" }),
      esm,
      cjs: await format(toCommonJs(esm), { ...style, parser: "babel" }),
    };
  }

  const outputs: Outputs = new Map();
  for (const [name, source] of sources) {
    const { esm, cjs } = await inEachLanguage(flattened(source));
    outputs.set(`runtime/${name}.js`, esm).set(`runtime/${name}.cjs`, importingCjs(cjs));
  }
  for (const [name, text] of declarations(root, paths))
    outputs
      .set(`runtime/${name}.d.ts`, flattened(text))
      .set(`runtime/${name}.d.cts`, importingCjs(flattened(text)));

  const index = sources.get("index")!;
  const core = coreNames.map((name) => sources.get(name)!);
  const api = exportsOf(index);
  const joined = joinModules(core, api);
  const typed = withTypesOf([...api.values, ...api.types], joined);
  const texts: RuntimeTexts = {
    modules: exportedModules(root),
    index: await inEachLanguage(joined + internalExports(core, api), typed),
    declarations: await format(declarationsOf(joined), { ...style, parser: "typescript" }),
    files: {},
    forwarders: {},
  };
  for (const [name, source] of sources) {
    // Format 1 had a file for each of the others.
    if (name === "seal") continue;
    if (coreNames.includes(name))
      texts.forwarders[name] = await inEachLanguage(
        exportLists(exportsOf(source), (each) => takenFromIndex(each, api), "./index.js"),
      );
    else if (name !== "index")
      texts.files[name] = await inEachLanguage(withPublicExports(importingIndex(source, api)));
  }
  return outputs.set("runtime-texts.json", JSON.stringify(texts));
}

/** The published runtime has all its files in one folder. */
function flattened(text: string): string {
  return text.replaceAll('"./core/', '"./');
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

function declarationsOf(source: string): string {
  return ts.transpileDeclaration(source, { compilerOptions: { newLine: ts.NewLineKind.LineFeed } })
    .outputText;
}

function importingCjs(text: string): string {
  return text.replace(/"(\.\/[\w-]+)\.js"/g, '"$1.cjs"');
}
