import { dirname, join, resolve } from "node:path";
import { type Host, nearestFolderWith } from "../../host/host.js";
import { isJsonObject } from "../../host/json-file.js";
import { relativePath } from "../../host/paths.js";
import { objectIn, readData } from "../../project/tools/config-files.js";
import { stringsOf } from "../../project/tools/format-options.js";

/** A command of one of the project's packages, and the folder to run it in. */
export interface Program {
  name: string;
  args: string[];
  folder: string;
  /** The exit code by which it says that it has run, and has found something. */
  findingCode?: number;
}

/** These read a path as a glob, so that `(shop)/[id]` misses its file, or finds another. */
const globbing = ["xo", "prettier"];

/** A glob that matches only this path. A backslash would be taken for a separator. */
function literalGlob(path: string): string {
  return path.replace(/[()[\]{}*?|]/g, "[$&]");
}

/** Short enough for a command line on Windows. */
const filesPerCommand = 100;

/** Runs a program on some files, and gives what each command printed. Throws the cause if it is missing or fails. */
export function runOn(
  files: readonly string[],
  { name, args, folder, findingCode }: Program,
  host: Host,
): string[] {
  const script = scriptOf(name, dirname(files[0]!), host);
  if (!script) throw new Error(`${name} is not installed`);
  const outputs: string[] = [];
  for (let start = 0; start < files.length; start += filesPerCommand) {
    const names = files
      .slice(start, start + filesPerCommand)
      .map((file) => `./${relativePath(folder, file)}`)
      .map((path) => (globbing.includes(name) ? literalGlob(path) : path));
    const { status, stdout, stderr } = host.run(script, [...args, ...names], folder);
    const complaint = stderr
      .trim()
      .split("\n")
      .find((line) => /^(?!Oops|ESLint: \d)./.test(line));
    if (status !== 0 && status !== findingCode)
      throw new Error(`${name} said: ${complaint ?? `exit code ${status}`}`);
    outputs.push(stdout);
  }
  return outputs;
}

function scriptOf(name: string, folder: string, host: Host): string | undefined {
  const owner = nearestFolderWith(host, join("node_modules", name), folder);
  if (owner === undefined) return undefined;
  const root = host.realPath(join(owner, "node_modules", name));
  const { bin } = objectIn(readData(host, join(root, "package.json")).value);
  const [script] = stringsOf(isJsonObject(bin) ? Object.values(bin) : bin);
  return script && resolve(root, script);
}
