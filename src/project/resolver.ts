import { dirname, join, resolve } from "node:path";
import type { Sources } from "../code-index/code-index.js";
import { getOrCompute, memo } from "../collections/memo.js";
import { type Host, isFile } from "../host/host.js";
import { isWithin } from "../host/paths.js";
import { readText } from "../host/source-text.js";
import { ts } from "../syntax/compiler.js";
import { packageNameIn } from "../syntax/spelling.js";
import { hasSourceExtension, isTypeScriptFile } from "./file-kinds.js";
import type { SourceFinder } from "./outputs.js";
import type { Package, Packages } from "./packages.js";
import type { Siblings } from "./siblings.js";
import { compilerHostOf, isNodeModule, type Project } from "./tsconfig.js";

export type Resolver = Sources["resolve"];

export interface ResolverContext extends Pick<Packages, "packageOf">, Pick<Siblings, "siblingNamed"> {
  projectOf(file: string): Project | undefined;
  sourceOf: SourceFinder;
}

type Written = Parameters<Resolver>[3];

interface Request {
  specifier: string;
  from: string;
  options: ts.CompilerOptions;
  mode: ts.ResolutionMode;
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
    const { paths, baseUrl, pathsBasePath, rootDirs, customConditions = [] } = project?.options ?? {};
    return {
      paths,
      baseUrl,
      pathsBasePath,
      rootDirs,
      customConditions: [...customConditions, "node"],
      allowJs: true,
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
    };
  });

  /** Whether an import is a `require` by the time that it runs. */
  function isRequired(from: string, written: Written): boolean {
    if (written === "require" || /\.c[jt]s$/.test(from))
      return written !== "import" || isTypeScriptFile(from);
    if (/\.m[jt]s$/.test(from) || isInstalled(from)) return false;
    const isEsmPackage = packageOf(from).manifest.type === "module";
    const module = projectOf(from)?.options.module;
    if (!isTypeScriptFile(from)) return written === undefined && !isEsmPackage;
    return module === ts.ModuleKind.CommonJS || (isNodeModule(module) && !isEsmPackage);
  }

  function find(
    { specifier, from, options, mode }: Request,
    seen: ts.ModuleResolutionHost,
  ): string | undefined {
    const { resolvedModule } = ts.resolveModuleName(
      specifier,
      from,
      options,
      seen,
      undefined,
      undefined,
      mode,
    );
    const found = resolvedModule?.resolvedFileName;
    return found !== undefined && hasSourceExtension(found) ? resolve(found) : undefined;
  }

  /** `link` is a folder in `node_modules` that is to stand for a sibling's. */
  function findInWorkspace(request: Request, link?: [string, string]): string | undefined {
    const real = (given: string): string => {
      const path = resolve(given);
      return link && isWithin(link[0], path) ? link[1] + path.slice(link[0].length) : path;
    };
    const sourceAt = (given: string): string | undefined => {
      const path = real(given);
      if (isInstalled(path)) return undefined;
      return sourceOf(path, !request.specifier.startsWith(".")) ?? (isFile(host, path) ? path : undefined);
    };
    const found = find(request, {
      fileExists: (path) => sourceAt(path) !== undefined,
      readFile: (path) => disk.readFile(real(path)),
      directoryExists: (path) => link !== undefined || !isInstalled(path),
    });
    return found && sourceAt(found);
  }

  function resolveImport(request: Request, installed: boolean): string | undefined {
    const { specifier, from, options } = request;
    if (isInstalled(from)) return installed || specifier.startsWith(".") ? find(request, disk) : undefined;
    const name = packageNameIn(specifier);
    const sibling = name === undefined ? undefined : siblingNamed(name, packageOf(from));
    if (!sibling) {
      const mayBeOwn = name === undefined || (options.paths ?? options.baseUrl);
      return (
        (mayBeOwn ? findInWorkspace(request) : undefined) ?? (installed ? find(request, disk) : undefined)
      );
    }
    const found = findInWorkspace(request, [join(dirname(from), "node_modules", name!), sibling.root]);
    // Output whose source is unknown would count only once it is built.
    return found !== undefined && filesOf(packageOf(found)).has(found) ? found : undefined;
  }

  const filesOf = memo((pkg: Package) => new Set(pkg.files()));
  const answers = new Map<string, string | undefined>();
  return (specifier, from, installed = false, written) => {
    try {
      const project = isInstalled(from) ? undefined : projectOf(from);
      const isRelative = specifier.startsWith(".");
      const mode = !isRelative && isRequired(from, written) ? ts.ModuleKind.CommonJS : ts.ModuleKind.ESNext;
      // Many folders name one file. A closing dot, as in `..`, can only name a folder.
      const target = isRelative
        ? join(dirname(from), specifier.endsWith(".") ? `${specifier}/` : specifier)
        : `${specifier}\0${dirname(from)}`;
      const key = `${installed} ${mode} ${target}\0${project?.path}`;
      return getOrCompute(answers, key, () =>
        resolveImport({ specifier, from, options: optionsOf(project), mode }, installed),
      );
    } catch {
      return undefined;
    }
  };
}
