import { createRequire } from "node:module";
import { basename, dirname } from "node:path";
import { diffArrays } from "diff";
import { ts } from "../analysis/compiler.js";
import { type Assembly, type AssemblyContext, type Withdrawn, assemble } from "./assemble.js";
import { isWithin } from "./files/paths.js";
import { listFiles } from "./files/walk.js";
import { groupBy } from "./grouping.js";
import { lazy, memo } from "./memo.js";
import type { FileChange } from "./plan-types.js";
import { type Project, isFile, readText } from "./project/tsconfig.js";
import type { Site } from "./site.js";

interface Problem {
  path: string;
  line: number;
  message: string;
  /** The files that the one with the problem imports. */
  imports: string[];
}

/** Assembles the sites, taking back each one whose edits add a diagnostic. */
export function assembleVerified(sites: readonly Site[], context: AssemblyContext): Assembly {
  const checkerFor = memo((project: Project | undefined) => createChecker(project, context));
  const problemsOf = ({ changes }: Assembly): Problem[] =>
    [
      ...groupBy(
        changes.filter(({ kind }) => kind === "source"),
        ({ path }) => context.workspace.projectOf(path),
      ),
    ].flatMap(([project, own]) => checkerFor(project)(changes, own));

  const withdrawn: Withdrawn = new Map();
  let assembly = assemble(sites, context);
  for (
    let problems;
    (problems = problemsOf(assembly)).length > 0;
    assembly = assemble(sites, context, withdrawn)
  ) {
    for (const problem of problems) {
      for (const site of suspects(problem, assembly))
        withdrawn.set(site, { reason: "new-diagnostic", detail: `The compiler said: ${problem.message}` });
    }
  }
  // Nearness is only a guess at the culprit, so where several were taken back each gets a trial of its own.
  for (const [site, verdict] of withdrawn.size > 1 && withdrawn.size <= 20 ? [...withdrawn] : []) {
    withdrawn.delete(site);
    const trial = assemble(sites, context, withdrawn);
    if (problemsOf(trial).length === 0) assembly = trial;
    else withdrawn.set(site, verdict);
  }
  return assembly;
}

/** The sites most likely to have caused a problem. Never none, so that every round makes progress. */
function suspects({ path, line, imports }: Problem, { editors, changes }: Assembly): Site[] {
  const here = editors.get(path);
  if (here) {
    const change = changes.find((each) => each.path === path);
    const original = change?.before ? originalLine(change.before.text, change.after, line) : line;
    // A later site explains a problem above it only if it is very close.
    const distance = (site: Site): number =>
      site.path !== path
        ? Infinity
        : site.line <= original
          ? original - site.line
          : (site.line - original) * 4;
    return here.toSorted((a, b) => distance(a) - distance(b)).slice(0, 1);
  }
  const near = changes.filter((change) => imports.includes(change.path) || change.needs.includes(path));
  const found = near.flatMap((change) => editors.get(change.path) ?? []);
  return found.length > 0 ? found : [...editors.values()].flat();
}

function originalLine(before: string, after: string, line: number): number {
  let [old, now] = [1, 1];
  let replaced = old;
  for (const { added, removed, count } of diffArrays(before.split("\n"), after.split("\n"))) {
    if (!removed && line < now + count) return added ? replaced : old + line - now;
    replaced = removed ? old : old + (added ? 0 : count);
    if (!added) old += count;
    if (!removed) now += count;
  }
  return old;
}

const libraries = lazy(() => {
  const { getLibFiles } = createRequire(import.meta.url)("@ts-morph/common") as {
    getLibFiles(): { fileName: string; text: string }[];
  };
  return new Map(getLibFiles().map(({ fileName, text }) => [fileName, text]));
});
const libraryFolder = "/errmod-lib";

/** Gives the problems that changes add to one project. */
function createChecker(
  project: Project | undefined,
  { workspace }: AssemblyContext,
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
        .flatMap((root) => listFiles(root))
        .filter(
          (path) => project.lists(path) && (options.allowJs ? /\.[cm]?[jt]sx?$/ : /\.[cm]?tsx?$/).test(path),
        )
    : [];
  const trees = new Map<string, ts.SourceFile>();

  function compile(changes: readonly FileChange[], roots: string[]): Map<string, Problem[]> {
    const changed = new Map(changes.map(({ path, after }) => [path, after]));
    const read = (path: string): string | undefined =>
      changed.get(path) ?? (isWithin(libraryFolder, path) ? libraries().get(basename(path)) : readText(path));
    const host: ts.CompilerHost = {
      ...ts.createCompilerHost(options),
      readFile: read,
      fileExists: (path) => changed.has(path) || isFile(path),
      directoryExists: (path) =>
        ts.sys.directoryExists(path) || changes.some((change) => isWithin(path, change.path)),
      getDefaultLibLocation: () => libraryFolder,
      getDefaultLibFileName: () => `${libraryFolder}/${ts.getDefaultLibFileName(options)}`,
      getSourceFile(path, version) {
        const known = changed.has(path) ? undefined : trees.get(path);
        const text = known ? undefined : read(path);
        const tree = known ?? (text === undefined ? undefined : ts.createSourceFile(path, text, version));
        if (tree && !changed.has(path)) trees.set(path, tree);
        return tree;
      },
    };
    const program = ts.createProgram([...new Set([...listed, ...roots])], options, host);
    const own = program
      .getSourceFiles()
      .filter((tree) => !tree.isDeclarationFile && !program.isSourceFileFromExternalLibrary(tree));
    const problemsIn = (tree: ts.SourceFile): Problem[] =>
      [...program.getSyntacticDiagnostics(tree), ...program.getSemanticDiagnostics(tree)].map(
        ({ start = 0, code, messageText }) => ({
          path: tree.fileName,
          line: tree.getLineAndCharacterOfPosition(start).line + 1,
          message: `TS${code}: ${ts.flattenDiagnosticMessageText(messageText, "\n").split("\n")[0]}`,
          imports: ts
            .preProcessFile(tree.text)
            .importedFiles.flatMap(({ fileName }) => workspace.resolveImport(fileName, tree.fileName) ?? []),
        }),
      );
    return new Map(own.map((tree) => [tree.fileName, problemsIn(tree)]));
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
