// A component is parsed by the compiler that its own package is built with.
import { createRequire } from "node:module";
import { dirname, extname, join } from "node:path";
import { causeOf, FileError } from "../../host/failure.js";
import { nearestFolderWith } from "../../host/host.js";
import type { Workspace } from "../workspace.js";
import { type Anatomy, ofAstro6, ofAstro7, ofSvelte, ofVue } from "./blocks.js";

interface Parser {
  package: string;
  subpath?: string;
  read(text: string, compiler: never): Anatomy;
}

interface Framework {
  /** What a project installs. */
  name: string;
  parsers: Parser[];
  /** Packages that bring a parser, which pnpm shows to them alone. */
  carriers: string[];
}

const frameworks: Record<string, Framework> = {
  ".vue": {
    name: "vue",
    parsers: [
      { package: "vue", subpath: "/compiler-sfc", read: ofVue },
      // Before 2.7 and 3.2.13, the compiler was installed beside Vue.
      { package: "vue-template-compiler", read: ofVue },
      { package: "@vue/compiler-sfc", read: ofVue },
    ],
    carriers: ["nuxt", "vitepress"],
  },
  ".svelte": {
    name: "svelte",
    parsers: [{ package: "svelte", subpath: "/compiler", read: ofSvelte }],
    carriers: [],
  },
  ".astro": {
    name: "astro",
    parsers: [
      { package: "@astrojs/compiler", subpath: "/sync", read: ofAstro6 },
      { package: "@astrojs/compiler-rs", read: ofAstro7 },
    ],
    carriers: ["astro"],
  },
};

/** Throws a FileError if there is no compiler, or if it refuses the text. */
export function anatomyOf(path: string, text: string, workspace: Workspace): Anatomy {
  const { name, parsers, carriers } = frameworks[extname(path)]!;
  const failing = <V>(what: string, step: () => V): V => {
    try {
      return step();
    } catch (error) {
      throw new FileError(path, `${what}: ${causeOf(error).replace(/ https:\S+$/, "")}`);
    }
  };
  const starts = carriers.flatMap((carrier) => find(carrier, "/package.json", path, workspace)?.file ?? []);
  for (const start of [...starts, path]) {
    for (const { package: pkg, subpath = "", read } of parsers) {
      const found = find(pkg, subpath, start, workspace);
      if (!found) continue;
      return workspace.keep(`anatomy ${pkg} ${found.manifest}`, text, () => {
        const compiler = failing(`cannot be read, since ${pkg} does not load`, () =>
          createRequire(start)(found.file),
        );
        return failing("cannot be parsed", () => read(text, compiler as never));
      });
    }
  }
  throw new FileError(
    path,
    `cannot be read without the compiler of ${name}, which its package lacks. Install the project's dependencies, or ignore the file`,
  );
}

/** The manifest is looked for through the host, so that a cache knows when the package is installed or changed. */
function find(
  name: string,
  subpath: string,
  from: string,
  { host, textOf }: Workspace,
): { file: string; manifest: string } | undefined {
  const installed = join("node_modules", name, "package.json");
  const owner = nearestFolderWith(host, installed, dirname(from));
  const manifest = owner === undefined ? "" : textOf(join(owner, installed));
  try {
    return { file: createRequire(from).resolve(name + subpath), manifest };
  } catch {
    return undefined;
  }
}
