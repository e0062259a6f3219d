import ts from "typescript";

export const STRICTEST = {
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noPropertyAccessFromIndexSignature: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noFallthroughCasesInSwitch: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  allowUnreachableCode: false,
  isolatedModules: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  isolatedDeclarations: true,
  declaration: true,
};

/** Type-checks files on disk, and `virtual` ones by path, under these tsconfig options. */
export function diagnostics(files: string[], config: object, virtual: Record<string, string> = {}): string {
  const base = { module: "esnext", moduleResolution: "bundler", types: [], skipLibCheck: true, noEmit: true };
  const { options, errors } = ts.convertCompilerOptionsFromJson({ ...base, ...config }, process.cwd());
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (path) => virtual[path] ?? readFile(path);
  const program = ts.createProgram([...files, ...Object.keys(virtual)], options, host);
  return ts.formatDiagnostics([...errors, ...ts.getPreEmitDiagnostics(program)], host);
}
