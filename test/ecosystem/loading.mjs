// Whether a module still loads.
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";

/** @typedef {"node" | "bundled"} Loader */

/** @type {Loader[]} */
const loaders = ["node", "bundled"];
const isModule = (file) => /\.[cm]?[jt]sx?$/.test(file);
const mark = "the module has loaded";

/**
 * The first way by which a file loads: as Node runs it, or bundled with the files of the project that it imports.
 * @param {string} dir @param {string} file @returns {Loader | undefined}
 */
export function loaderOf(dir, file) {
  return isModule(file) ? loaders.find((loader) => loads(dir, file, loader)) : undefined;
}

/** Whether a file loads by an earlier way than `loader`. @param {string} dir @param {string} file @param {Loader | undefined} loader */
export function loadedBetter(dir, file, loader) {
  return (
    isModule(file) &&
    loaders.slice(0, loader && loaders.indexOf(loader)).some((each) => loads(dir, file, each))
  );
}

/** @param {string} dir @param {string} file @param {Loader} loader */
function loads(dir, file, loader) {
  const path = join(dir, file);
  // Node can strip a file's types, but that is a way to load it only where imports name such files.
  if (loader === "node")
    return (
      (/jsx?$/.test(file) || /from ["']\..*\.[cm]?ts["']/.test(readFileSync(path, "utf8"))) &&
      imports(dir, path)
    );
  // The bundle lies beside the file, so that it finds the same packages.
  return ["mjs", "cjs"].some((extension) => {
    const outfile = `${path}.loaded.${extension}`;
    try {
      const format = extension === "mjs" ? "esm" : "cjs";
      buildSync({
        entryPoints: [path],
        outfile,
        format,
        bundle: true,
        platform: "node",
        packages: "external",
        logLevel: "silent",
      });
      return imports(dir, outfile);
    } catch {
      return false;
    } finally {
      rmSync(outfile, { force: true });
    }
  });
}

/** @param {string} cwd @param {string} path */
function imports(cwd, path) {
  const code = `import(${JSON.stringify(pathToFileURL(path))}).then(() => process.stdout.write("${mark}", () => process.exit()))`;
  const { stdout } = spawnSync(process.execPath, ["--eval", code], {
    cwd,
    input: "",
    encoding: "utf8",
    timeout: 30_000,
  });
  return stdout.includes(mark);
}
