import { dirname, join, resolve } from "node:path";
import { getOrCompute, memo } from "../collections/memo.js";
import { type Host, isFile } from "../host/host.js";
import { isWithin } from "../host/paths.js";
import { readText } from "../host/source-text.js";
import { ts } from "../syntax/compiler.js";
import { packageNameIn } from "../syntax/imports.js";
import { hasSourceExtension } from "./file-kinds.js";
import type { SourceFinder } from "./outputs.js";
import type { Package, Packages } from "./packages.js";
import type { Siblings } from "./siblings.js";
import { compilerHostOf, type Project } from "./tsconfig.js";

/** The file that an import names. One in `node_modules` counts only if `installed` is set. */
export type Resolver = (specifier: string, from: string, installed?: boolean) => string | undefined;

export interface ResolverContext extends Pick<Packages, "packageOf">, Pick<Siblings, "siblingNamed"> {
  projectOf(file: string): Project | undefined;
  sourceOf: SourceFinder;
}

const isInstalled = (path: string): boolean => /[\\/]node_modules([\\/]|$)/.test(path);

/** The compiler resolves each import, on a disk where every package of the workspace seems linked and built. */
export function createResolver(
  host: Host,
  { packageOf, projectOf, siblingNamed, sourceOf }: ResolverContext,
): Resolver {
  const disk: ts.ModuleResolutionHost = {
    ...compilerHostOf(host),
    readFile: memo((path) => readText(host, resolve(path))),
    directoryExists: (path) => host.kindOf(resolve(path)) === "folder",
  };

  // Bundler resolution accepts every spelling that the other modes do.
  const optionsOf = memo((project: Project | undefined): ts.CompilerOptions => {
    const { paths, baseUrl, pathsBasePath, rootDirs, customConditions } = project?.options ?? {};
    const mode = { module: ts.ModuleKind.ESNext, moduleResolution: ts.ModuleResolutionKind.Bundler };
    return { paths, baseUrl, pathsBasePath, rootDirs, customConditions, allowJs: true, ...mode };
  });

  function find(
    specifier: string,
    from: string,
    options: ts.CompilerOptions,
    seen: ts.ModuleResolutionHost,
  ): string | undefined {
    const found = ts.resolveModuleName(specifier, from, options, seen).resolvedModule?.resolvedFileName;
    return found !== undefined && hasSourceExtension(found) ? resolve(found) : undefined;
  }

  /** `link` is a folder in `node_modules` that is to stand for a sibling's. */
  function findInWorkspace(
    specifier: string,
    from: string,
    options: ts.CompilerOptions,
    link?: [string, string],
  ): string | undefined {
    const real = (given: string): string => {
      const path = resolve(given);
      return link && isWithin(link[0], path) ? link[1] + path.slice(link[0].length) : path;
    };
    const sourceAt = (given: string): string | undefined => {
      const path = real(given);
      if (isInstalled(path)) return undefined;
      return sourceOf(path, !specifier.startsWith(".")) ?? (isFile(host, path) ? path : undefined);
    };
    const found = find(specifier, from, options, {
      fileExists: (path) => sourceAt(path) !== undefined,
      readFile: (path) => disk.readFile(real(path)),
      directoryExists: (path) => link !== undefined || !isInstalled(path),
    });
    return found && sourceAt(found);
  }

  function resolveImport(specifier: string, from: string, installed: boolean): string | undefined {
    if (isInstalled(from))
      return installed || specifier.startsWith(".")
        ? find(specifier, from, optionsOf(undefined), disk)
        : undefined;
    const options = optionsOf(projectOf(from));
    const name = packageNameIn(specifier);
    const sibling = name === undefined ? undefined : siblingNamed(name, packageOf(from));
    if (!sibling) {
      const own =
        name === undefined || (options.paths ?? options.baseUrl)
          ? findInWorkspace(specifier, from, options)
          : undefined;
      return own ?? (installed ? find(specifier, from, options, disk) : undefined);
    }
    const customConditions = [...(options.customConditions ?? []), "node", "require"];
    const link = join(dirname(from), "node_modules", name!);
    const found = findInWorkspace(specifier, from, { ...options, customConditions }, [link, sibling.root]);
    // Output whose source is unknown would count only once it is built.
    return found !== undefined && filesOf(packageOf(found)).has(found) ? found : undefined;
  }

  const filesOf = memo((pkg: Package) => new Set(pkg.files()));
  const answers = new Map<string, string | undefined>();
  return (specifier, from, installed = false) => {
    try {
      const key = `${installed} ${specifier}\0${dirname(from)}\0${isInstalled(from) || projectOf(from)?.path}`;
      return getOrCompute(answers, key, () => resolveImport(specifier, from, installed));
    } catch {
      return undefined;
    }
  };
}
