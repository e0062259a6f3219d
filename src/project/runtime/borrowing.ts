// A package of a workspace needs no copy of its own if it can import a sibling's as things are.
import { join } from "node:path";
import { isFile } from "../../host/host.js";
import { relativePath } from "../../host/paths.js";
import { ts } from "../../syntax/compiler.js";
import { isTypeScriptFile } from "../file-kinds.js";
import { emitsCommonJs, type Importing } from "../module-system.js";
import { isUnpublished, type Package } from "../packages.js";
import { runTimeSiblings } from "../siblings.js";
import { objectIn } from "../tools/config-files.js";
import { isMocked } from "../tools/jest.js";
import { isNodeModule } from "../tsconfig.js";
import type { Workspace } from "../workspace.js";
import { declarationsName } from "./copy.js";
import { existingHomes } from "./existing.js";
import { type Home, runtimeEntry } from "./flavor.js";
import { isShipped } from "./shipping.js";

/** The specifier by which a file can load the copy of a package that its own depends on. */
export function siblingsCopyFor(file: Importing, workspace: Workspace): string | undefined {
  for (const [sibling, name] of runTimeSiblings(file.package, workspace)) {
    for (const home of existingHomes(sibling, workspace)) {
      if (!isThereFor(file.package, sibling, name, home, workspace) || !suits(file, sibling, home, workspace))
        continue;
      const leadsThere = (specifier: string): boolean => {
        const target = workspace.resolveImport(specifier, file.path);
        return target !== undefined && workspace.isRuntime(target) && join(target, "..") === home.dir;
      };
      const specifier = subpathsOf(sibling, home, file)
        .map((subpath) => name + subpath)
        .find((each) => leadsThere(each) && (each !== name || !isMocked(sibling, workspace)));
      if (specifier) return specifier;
    }
  }
  return undefined;
}

/** A published package may be installed beside an older version of its sibling, which has no copy. */
function isThereFor(pkg: Package, sibling: Package, name: string, home: Home, workspace: Workspace): boolean {
  if (isUnpublished(pkg) || home.dir === sibling.root) return true;
  return pkg.dependencies.get(name)!.startsWith("workspace:") && isShipped(runtimeEntry(home), workspace);
}

/** Whether a file's module system can load a copy, and its compiler finds that copy's types. */
function suits(file: Importing, sibling: Package, { dir, flavor }: Home, { host }: Workspace): boolean {
  const isCompiled = isTypeScriptFile(flavor.extension);
  const isCommonJs = isCompiled
    ? sibling.manifest.type !== "module"
    : flavor.syntax === "cjs" || isFile(host, join(dir, "index.cjs"));
  if ((file.syntax === "cjs" || emitsCommonJs(file)) && !isCommonJs) return false;
  return isTypeScriptFile(file.path) ? isCompiled || isFile(host, join(dir, declarationsName)) : !isCompiled;
}

/** What may follow a sibling's name in an import of its copy. */
function subpathsOf({ root, manifest }: Package, home: Home, { path, project }: Importing): string[] {
  const { module, moduleResolution } = project?.options ?? {};
  const readsExports =
    !isTypeScriptFile(path) || isNodeModule(module) || moduleResolution === ts.ModuleResolutionKind.Bundler;
  const direct = `/${relativePath(root, runtimeEntry(home))}`;
  if (manifest.exports === undefined) return isTypeScriptFile(direct) ? [""] : ["", direct];
  const named = Object.keys(objectIn(manifest.exports)).filter((key) => /^\.\/[^*]+$/.test(key));
  return ["", ...(readsExports ? named.map((key) => key.slice(1)) : [])];
}
