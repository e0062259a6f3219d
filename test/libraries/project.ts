import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Files, project } from "../package/project.js";

/** An ES module package that depends on libraries. `name=alias` installs another version under that name. */
export function projectUsing(libraries: string[], files: Files): string {
  const installed = libraries.map((library) => {
    const [name = "", alias = name] = library.split("=");
    const folder = join(import.meta.dirname, "node_modules", alias);
    const { version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    return { name, folder, version };
  });
  const dependencies = Object.fromEntries(installed.map(({ name, version }) => [name, `^${version}`]));
  const dir = project({ "package.json": { type: "module", dependencies }, ...files });
  for (const { name, folder } of installed) {
    mkdirSync(dirname(join(dir, "node_modules", name)), { recursive: true });
    symlinkSync(folder, join(dir, "node_modules", name));
  }
  return dir;
}
