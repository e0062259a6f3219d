import { resolve } from "node:path";
import { memo } from "../collections/memo.js";
import type { Host } from "../host/host.js";
import { ts } from "../syntax/compiler.js";
import { hasSourceExtension } from "./file-kinds.js";
import { type Project, compilerHostOf } from "./tsconfig.js";

/** The file that an import names. Other packages count only if `foreign` is set. */
export type Resolver = (specifier: string, from: string, foreign?: boolean) => string | undefined;

export function createResolver(
  host: Host,
  cwd: string,
  projectOf: (file: string) => Project | undefined,
): Resolver {
  const resolutionHost = compilerHostOf(host);
  const settingsFor = memo((project: Project | undefined) => {
    // Bundler resolution accepts every spelling that the other modes do.
    const { paths, baseUrl, pathsBasePath, rootDirs } = project?.options ?? {};
    const options: ts.CompilerOptions = {
      paths,
      baseUrl,
      pathsBasePath,
      rootDirs,
      allowJs: true,
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
    };
    return { options, cache: ts.createModuleResolutionCache(cwd, (name) => name, options) };
  });

  return (specifier, from, foreign = false) => {
    try {
      const { options, cache } = settingsFor(from.includes("node_modules") ? undefined : projectOf(from));
      if (!foreign && !(options.paths ?? options.baseUrl) && !/^[./#]/.test(specifier)) return undefined;
      const found = ts.resolveModuleName(specifier, from, options, resolutionHost, cache).resolvedModule;
      const wanted =
        found && hasSourceExtension(found.resolvedFileName) && (foreign || !found.isExternalLibraryImport);
      return wanted ? resolve(found.resolvedFileName) : undefined;
    } catch {
      return undefined;
    }
  };
}
