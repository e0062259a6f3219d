// Tools other than npm and Docker that take some of a package's files, and leave the rest.
import { join } from "node:path";
import { relativePath } from "../../host/paths.js";
import { names } from "../../known/names.js";
import type { Package } from "../packages.js";
import { objectIn } from "../tools/config-files.js";
import { stringsOf } from "../tools/format-options.js";
import { type Workspace, workspaceMemo } from "../workspace.js";
import { isListed, leftBehind } from "./shipping.js";

/** The file of settings by which `file` is taken somewhere without `imported`. */
export function packerWithout(file: string, imported: string, workspace: Workspace): string | undefined {
  const pkg = workspace.packageOf(file);
  const packer = packersOf(pkg, workspace).find(({ globs }) => {
    const takes = (path: string): boolean => isListed(relativePath(pkg.root, path), globs);
    return leftBehind(file, imported, takes, workspace).length > 0;
  });
  return packer && join(pkg.root, packer.name);
}

/** Programs that copy or translate the files that they are given, and follow no import. A copier's last operand is where to. */
const copiers = names("cp cpy cpx ncp copyfiles rsync");
const fileByFile = new Set([...copiers, ...names("cat zip tar babel swc sucrase terser uglifyjs")]);

const packersOf = workspaceMemo(({ root, manifest }: Package, { textOf }) => {
  const commands = stringsOf(Object.values(objectIn(manifest.scripts)))
    .flatMap((script) => script.split(/[&|;]+/))
    .map((command) => command.replace(/["']/g, "").split(/\s+/));
  const given = commands.flatMap((words) => {
    const at = words.findIndex((word) => fileByFile.has(word));
    const operands = at < 0 ? [] : words.slice(at + 1).filter((word) => word !== "" && !word.startsWith("-"));
    return copiers.has(words[at] ?? "") ? operands.slice(0, -1) : operands;
  });
  const packaged = stringsOf(objectIn(manifest.build).files);
  const ignored = textOf(join(root, ".vscodeignore")).match(/^[^#\s].*/gm) ?? [];
  const kept = ignored.map((line) => (line.startsWith("!") ? line.slice(1) : `!${line}`));
  return [
    { name: "package.json", globs: given },
    // electron-builder.
    { name: "package.json", globs: packaged },
    { name: ".vscodeignore", globs: kept.length > 0 ? ["**", ...kept] : [] },
  ];
});
