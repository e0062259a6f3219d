import { accessSync, constants, existsSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { causeOf } from "./failure.js";
import { foldersUpFrom, relativePath } from "./paths.js";

/** Throws if the report plainly cannot go to `path`, so that a run can stop before it changes any source. */
export function checkReportFile(path: string, cwd: string): void {
  naming(path, cwd, () => {
    const nearest = foldersUpFrom(path).find(existsSync)!;
    const isFolder = statSync(nearest).isDirectory();
    if (nearest === path && isFolder) throw new Error("it is a folder");
    if (nearest !== path && !isFolder) throw new Error(`${relativePath(cwd, nearest)} is not a folder`);
    accessSync(nearest, constants.W_OK);
  });
}

/** Written in place, not renamed over, since `path` may be a device or a pipe. */
export function writeReportFile(path: string, text: string, cwd: string): void {
  naming(path, cwd, () => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  });
}

function naming(path: string, cwd: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    throw new Error(`${relativePath(cwd, path)}: the report cannot be written: ${causeOf(error)}`, {
      cause: error,
    });
  }
}
