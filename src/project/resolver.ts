import { dirname, resolve } from "node:path";
import { memo, once } from "../collections/memo.js";
import type { Host } from "../host/host.js";
import { readText } from "../host/source-text.js";
import { ts } from "../syntax/compiler.js";
import { hasSourceExtension } from "./file-kinds.js";
import { compilerHostOf, type Project } from "./tsconfig.js";

/** The file that an import names. Other packages count only if `foreign` is set. */
export type Resolver = (specifier: string, from: string, foreign?: boolean) => string | undefined;

export function createResolver(host: Host, projectOf: (file: string) => Project | undefined): Resolver {
  const resolutionHost: ts.ModuleResolutionHost = {
    ...compilerHostOf(host),
    readFile: memo((path) => readText(host, resolve(path))),
    directoryExists: (path) => host.kindOf(resolve(path)) === "folder",
  };
  const resolverFor = memo((project: Project | undefined) => {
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
    // The compiler's own cache would hide from errmod's what an answer rests on.
    const resolved = once<string, ts.ResolvedModuleFull | undefined>();
    return (specifier: string, from: string, foreign: boolean) => {
      if (!foreign && !(paths ?? baseUrl) && !/^[./#]/.test(specifier)) return undefined;
      return resolved(
        `${dirname(from)}\0${specifier}`,
        () => ts.resolveModuleName(specifier, from, options, resolutionHost).resolvedModule,
      );
    };
  });

  return (specifier, from, foreign = false) => {
    try {
      const found = resolverFor(from.includes("node_modules") ? undefined : projectOf(from))(
        specifier,
        from,
        foreign,
      );
      const wanted =
        found && hasSourceExtension(found.resolvedFileName) && (foreign || !found.isExternalLibraryImport);
      return wanted ? resolve(found.resolvedFileName) : undefined;
    } catch {
      return undefined;
    }
  };
}
