import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import ts from "typescript";

const ambientPath = "/ambient.d.ts";

/** As much of Node as the projects use. Loading `@types/node` would take longer than the rest of a test. */
const ambient = `
declare var console: { log(...values: unknown[]): void; error(...values: unknown[]): void };
declare module "node:events" { export const EventEmitter: new () => { on(name: string, listener: (value: any) => void): void; emit(name: string, value: unknown): void }; }
declare function setTimeout(callback: (...values: any[]) => void, delay?: number, ...values: unknown[]): unknown;
`;

const libraries = new Map<string, ts.SourceFile | undefined>();

function createProgram(config: string): ts.Program {
  const parsed = ts.getParsedCommandLineOfConfigFile(config, undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: ({ messageText }) => {
      throw new Error(ts.flattenDiagnosticMessageText(messageText, " "));
    },
  })!;
  const options = { types: [], skipLibCheck: true, ignoreDeprecations: "6.0", ...parsed.options };
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (path, version) => {
    if (path === ambientPath) return ts.createSourceFile(path, ambient, version);
    if (!path.includes("/typescript/lib/")) return getSourceFile(path, version);
    if (!libraries.has(path)) libraries.set(path, getSourceFile(path, version));
    return libraries.get(path);
  };
  return ts.createProgram({
    rootNames: [...parsed.fileNames, ambientPath],
    options,
    host,
    projectReferences: parsed.projectReferences,
    configFileParsingDiagnostics: parsed.errors,
  });
}

function describe(root: string, diagnostics: readonly ts.Diagnostic[]): string[] {
  return diagnostics.map(
    ({ file, code, messageText }) =>
      `${file ? relative(root, file.fileName) : "options"}: TS${code} ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
  );
}

/** What the compiler says of the project's own files, leaving out the runtime's copy. */
export function typeErrors(root: string): string[] {
  const config = join(root, "tsconfig.json");
  if (!existsSync(config)) return [];
  const program = createProgram(config);
  const own = program
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile && !file.text.startsWith("// @generated"));
  return describe(
    root,
    own.flatMap((file) => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ]),
  );
}

/** Does what `tsc --project` does, and returns all that it would print. */
export function build(root: string, config: string): string[] {
  const program = createProgram(join(root, config));
  return describe(root, [...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics]);
}
