// A package that holds nothing but the runtime. It needs no build, so it has a file for each module system in use.
import { join } from "node:path";
import { isFile } from "../../host/host.js";
import { declarationsName, runtimeDeclarations, runtimeFiles } from "../../project/runtime/copy.js";
import type { Flavor, Home } from "../../project/runtime/flavor.js";
import type { Workspace } from "../../project/workspace.js";
import { planFiles, planRefresh, type Refresh, type RefreshRequest } from "../refresh.js";

/** Each form's file, by the condition that leads to it. */
export const forms = { types: declarationsName, import: "index.mjs", require: "index.cjs" };

export type Form = keyof typeof forms;

export function formsIn(dir: string, { host }: Workspace): Form[] {
  return (Object.keys(forms) as Form[]).filter((form) => isFile(host, join(dir, forms[form])));
}

/** Writes or refreshes the package's files. */
export function planSharedFiles(
  dir: string,
  wanted: readonly Form[],
  force: boolean | undefined,
  workspace: Workspace,
): Refresh {
  const flavorOf = (form: Form): Flavor => {
    const extension = form === "import" ? ".mjs" : ".cjs";
    return {
      extension,
      syntax: form === "import" ? "esm" : "cjs",
      importSuffix: extension,
      checkJs: false,
      oldLib: false,
    };
  };
  const checkers = workspace.checkersOf(join(dir, "package.json"));
  const files = wanted.flatMap((form) =>
    form === "types" ? runtimeDeclarations(checkers) : runtimeFiles(flavorOf(form), { checkers }),
  );
  return planFiles(files, { dir, flavor: flavorOf(wanted.at(-1)!) }, force, workspace);
}

/** Whether a copy is a package of its own. */
export function isSharedHome({ dir }: Home, workspace: Workspace): boolean {
  return (
    isFile(workspace.host, join(dir, "package.json")) &&
    formsIn(dir, workspace).some((form) => form !== "types")
  );
}

/** The refresh of a copy, be it such a package or a folder in one. */
export function refreshOf(home: Home, request: RefreshRequest, workspace: Workspace): Refresh {
  return isSharedHome(home, workspace)
    ? planSharedFiles(home.dir, formsIn(home.dir, workspace), request.force, workspace)
    : planRefresh(home, request, workspace);
}

/** The keys of its manifest that name those files. */
export function entriesFor(wanted: readonly Form[]): Record<string, unknown> {
  const main = `./${forms[wanted.at(-1)!]}`;
  const conditions = wanted.slice(0, -1).map((form) => [form, `./${forms[form]}`]);
  return {
    main,
    ...(wanted.includes("types") && { types: `./${forms.types}` }),
    exports: { ".": { ...Object.fromEntries(conditions), default: main } },
    files: wanted.map((form) => forms[form]),
  };
}
