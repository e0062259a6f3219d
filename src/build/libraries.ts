// Some libraries install several times the code that errmod calls. Those are development dependencies, and the
// package has a bundle of each.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build, type Plugin } from "esbuild";
import type { Outputs } from "./outputs.js";

const onDemandName = /(?<=\bonDemand<[^(]*>\(\s*")[^"]+/g;

/** `plugin` points each `onDemand` of such a library at its bundle, and `build` then makes those. */
export function bundledLibraries(root: string): { plugin: Plugin; build(): Promise<Outputs> } {
  const { devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const names = new Set<string>();
  const redirected = (name: string): string => {
    if (!(packageOf(name) in devDependencies)) return name;
    names.add(name);
    return `../${bundleOf(name)}`;
  };
  return {
    plugin: {
      name: "bundled-libraries",
      setup: ({ onLoad }) =>
        onLoad({ filter: /\.ts$/ }, ({ path }) => ({
          contents: readFileSync(path, "utf8").replace(onDemandName, redirected),
          loader: "ts",
        })),
    },
    build: () => buildLibraries(root, [...names].sort()),
  };
}

function packageOf(specifier: string): string {
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}

function bundleOf(specifier: string): string {
  return `libraries/${specifier.replace(/\W+/g, "-")}.cjs`;
}

async function buildLibraries(root: string, names: string[]): Promise<Outputs> {
  const outputs: Outputs = new Map();
  const packages = new Set<string>();
  for (const name of names) {
    const { outputFiles, metafile } = await build({
      stdin: { contents: `module.exports = require("${name}");`, resolveDir: root },
      absWorkingDir: root,
      bundle: true,
      platform: "node",
      // A UMD build hides its `require` calls from a bundler.
      mainFields: ["module", "main"],
      preserveSymlinks: true,
      minifyWhitespace: true,
      minifySyntax: true,
      metafile: true,
      write: false,
    });
    outputs.set(bundleOf(name), outputFiles[0]!.text);
    for (const input of Object.keys(metafile.inputs)) {
      const [, modules, file] = /^(.*node_modules\/)(.*)/.exec(input) ?? [];
      if (file) packages.add(modules + packageOf(file));
    }
  }
  const licences = [...packages].map((folder) => licenceIn(join(root, folder)));
  return outputs.set("libraries/LICENSES.txt", licences.join("\n\n"));
}

function licenceIn(folder: string): string {
  const read = (file: string): string => readFileSync(join(folder, file), "utf8");
  const { name, version } = JSON.parse(read("package.json"));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  if (!file) throw new Error(`${name} has no licence file to ship with its bundle`);
  return `# ${name} ${version}\n\n${read(file)}`;
}
