import { basename, dirname, join, resolve } from "node:path";
import { getLibFiles } from "@ts-morph/common";
import { lazy } from "../collections/memo.js";
import { memoryHost } from "../host/memory.js";
import { withSlashes } from "../host/paths.js";
import { listFiles } from "../host/walk.js";
import type { FileChange } from "../host/write.js";
import { compilerHostOf, type Project } from "../project/tsconfig.js";
import type { Workspace } from "../project/workspace.js";
import { ts } from "../syntax/compiler.js";
import { packageNameIn } from "../syntax/spelling.js";
import type { AssemblyContext } from "./assemble.js";

export interface Problem {
  path: string;
  line: number;
  message: string;
  /** The files that the one with the problem imports. */
  imports: string[];
}

const libraries = lazy(() => new Map(getLibFiles().map(({ fileName, text }) => [fileName, text])));
const libraryFolder = "/errmod-lib";

/** Gives the problems that changes add to one project. */
export function createChecker(
  project: Project | undefined,
  { workspace, onProgress }: AssemblyContext,
): (changes: FileChange[], own: FileChange[]) => Problem[] {
  const loose: ts.CompilerOptions = {
    allowJs: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    jsx: ts.JsxEmit.Preserve,
  };
  // Before version 6, the compiler loaded every `@types` package and was not strict unless told.
  const options: ts.CompilerOptions = {
    types: ["*"],
    strict: false,
    ...(project?.options ?? loose),
    noEmit: true,
    skipLibCheck: true,
    incremental: false,
  };
  const listed = project
    ? [...new Set([dirname(project.path), ...project.roots])]
        .flatMap((root) => listFiles(workspace.host, root))
        .filter(
          (path) => project.lists(path) && (options.allowJs ? /\.[cm]?[jt]sx?$/ : /\.[cm]?tsx?$/).test(path),
        )
    : [];
  const trees = new Map<string, ts.SourceFile>();

  function compile(changes: readonly FileChange[], roots: string[]): Map<string, Problem[]> {
    const changed = new Map(changes.map(({ path, after }) => [path, after]));
    const files = memoryHost(changed, workspace.host);
    const own = compilerHostOf(files);
    const read = (path: string): string | undefined =>
      path.startsWith(libraryFolder) ? libraries().get(basename(path)) : own.readFile(path);
    const isFolder = (path: string): boolean => files.kindOf(resolve(path)) === "folder";
    const resolutions = ts.createModuleResolutionCache("/", (name) => name, options);
    const host: ts.CompilerHost = {
      ...ts.createCompilerHost(options),
      ...own,
      readFile: read,
      directoryExists: isFolder,
      getDirectories: (path) =>
        files
          .list(resolve(path))
          .map(({ name }) => name)
          .filter((name) => isFolder(join(path, name))),
      resolveModuleNameLiterals: (literals, from, _, options, tree) =>
        literals.map((literal) => {
          const mode = ts.getModeForUsageLocation(tree, literal, options);
          return (
            siblingSource(literal.text, resolve(from), workspace) ??
            ts.resolveModuleName(literal.text, from, options, host, resolutions, undefined, mode)
          );
        }),
      getDefaultLibLocation: () => libraryFolder,
      getDefaultLibFileName: () => `${libraryFolder}/${ts.getDefaultLibFileName(options)}`,
      getSourceFile(path, version) {
        const isChanged = changed.has(resolve(path));
        const known = isChanged ? undefined : trees.get(path);
        const text = known ? undefined : read(path);
        const tree = known ?? (text === undefined ? undefined : ts.createSourceFile(path, text, version));
        if (tree && !isChanged) trees.set(path, tree);
        return tree;
      },
    };
    onProgress?.("type-checking", 0, 0);
    const program = ts.createProgram([...new Set([...listed, ...roots])], options, host);
    const checked = program
      .getSourceFiles()
      .filter((tree) => !tree.isDeclarationFile && !program.isSourceFileFromExternalLibrary(tree));
    const problemsIn = (tree: ts.SourceFile): Problem[] =>
      [...program.getSyntacticDiagnostics(tree), ...program.getSemanticDiagnostics(tree)].map(
        ({ start = 0, code, messageText }) => ({
          path: resolve(tree.fileName),
          line: tree.getLineAndCharacterOfPosition(start).line + 1,
          message: `TS${code}: ${ts.flattenDiagnosticMessageText(messageText, "\n").split("\n")[0]}`,
          imports: ts
            .preProcessFile(tree.text)
            .importedFiles.flatMap(
              ({ fileName }) => workspace.resolveImport(fileName, resolve(tree.fileName)) ?? [],
            ),
        }),
      );
    return new Map(
      checked.map((tree, index) => {
        onProgress?.("type-checking", index, checked.length);
        return [tree.fileName, problemsIn(tree)];
      }),
    );
  }

  let before: Map<string, Problem[]> | undefined;
  return (changes, own) => {
    const roots = own.map(({ path }) => path);
    const old = (before ??= compile([], roots));
    return [...compile(changes, roots)].flatMap(([path, problems]) => {
      const known = (old.get(path) ?? []).map(({ message }) => message);
      return problems.filter(
        ({ message }) => !known.includes(message) || known.splice(known.indexOf(message), 1).length === 0,
      );
    });
  };
}

/** A sibling package is read from its source, which has the run's changes, and not from an earlier build. */
function siblingSource(
  specifier: string,
  from: string,
  { siblingNamed, packageOf, resolveImport }: Workspace,
): ts.ResolvedModuleWithFailedLookupLocations | undefined {
  const isSibling =
    !from.includes("node_modules") && siblingNamed(packageNameIn(specifier) ?? "", packageOf(from));
  const path = isSibling ? resolveImport(specifier, from) : undefined;
  const extension = path && /(\.d)?\.[cm]?tsx?$/.exec(path)?.[0];
  if (!extension) return undefined;
  // Its own project checks it, under its own options.
  const isExternalLibraryImport = packageOf(path) !== packageOf(from);
  return { resolvedModule: { resolvedFileName: withSlashes(path), extension, isExternalLibraryImport } };
}
