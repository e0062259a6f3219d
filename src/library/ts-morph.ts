// A ts-morph project as a host, and changes as edits of its source files.
import { dirname, join, resolve } from "node:path";
import type { FileSystemHost, Project } from "ts-morph";
import { diskHost } from "../host/disk.js";
import { type Host, nearestFolderWith } from "../host/host.js";
import { memoryHost } from "../host/memory.js";
import { isWithin, withSlashes } from "../host/paths.js";
import type { FileChange } from "../host/write.js";
import { isSourceFile } from "../project/file-kinds.js";
import { ts } from "../syntax/compiler.js";

/** The project's files as it has them, over its file system. Nothing is written through it. */
export function hostOf(project: Project): { host: Host; cwd: string } {
  const system = project.getFileSystem();
  const isOnDisk = system.constructor.name === "RealFileSystemHost";
  const sources = project
    .getSourceFiles()
    .map((file): [string, string] => [resolve(file.getFilePath()), file.getFullText()]);
  // Git would not list the files that have not been saved.
  const below = isOnDisk
    ? { ...diskHost, git: () => ({ status: null, stdout: "" }) }
    : memoryHost(filesIn(system, "/"));
  const host = memoryHost(sources, below);

  const { configFilePath, ...options } = project.getCompilerOptions();
  const [first] = sources.map(([path]) => dirname(path));
  const start = resolve(system.getCurrentDirectory());
  if (typeof configFilePath === "string") return { host, cwd: dirname(resolve(configFilePath)) };
  const cwd =
    !first || isWithin(start, first) ? start : (nearestFolderWith(host, "package.json", first) ?? first);
  if (!nearestFolderWith(host, "tsconfig.json", first ?? cwd))
    host.replace(
      join(cwd, "tsconfig.json"),
      Buffer.from(JSON.stringify({ compilerOptions: asWritten(options) })),
    );
  return { host, cwd };
}

function filesIn(system: FileSystemHost, folder: string): [string, string][] {
  return system
    .readDirSync(folder)
    .flatMap(({ name, isDirectory }) =>
      isDirectory ? filesIn(system, name) : [[resolve(name), system.readFileSync(name)] as [string, string]],
    );
}

/** The options that shape an edit, as a tsconfig has them. */
function asWritten({ target, module, moduleResolution, lib, ...others }: ts.CompilerOptions): object {
  const plain = Object.entries(others).filter(([, value]) => typeof value !== "number");
  return {
    ...Object.fromEntries(plain),
    target: ts.ScriptTarget[target ?? ts.ScriptTarget.Latest].replace("Latest", "ESNext"),
    module: module === undefined ? undefined : ts.ModuleKind[module],
    moduleResolution: moduleResolution === undefined ? undefined : ts.ModuleResolutionKind[moduleResolution],
    lib: lib?.map((name) => name.replace(/^lib\.|\.d\.ts$/g, "")),
  };
}

/** The paths of the source files that are the project's own. */
export function ownFilesOf(project: Project): string[] {
  return project
    .getSourceFiles()
    .filter((file) => !file.isInNodeModules())
    .map((file) => resolve(file.getFilePath()))
    .filter(isSourceFile);
}

export function applyChanges(project: Project, changes: readonly FileChange[]): void {
  for (const { path, after } of changes.filter(({ kind }) => kind !== "settings")) {
    const file = project.getSourceFile(withSlashes(path));
    if (file)
      file.applyTextChanges([{ span: { start: 0, length: file.getFullText().length }, newText: after }]);
    else project.createSourceFile(path, after, { overwrite: true });
  }
}
