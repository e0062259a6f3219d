import { join } from "node:path";
import { objectIn } from "./config-files.js";
import type { Folder } from "./folders.js";
import { stringsOf } from "./format-options.js";

const configNames = ["js", "ts", "mjs", "mts", "cjs", "cts", "json"].map(
  (extension) => `jest.config.${extension}`,
);

/** The file that has Jest mock every import, the runtime too, for the code below some folders. */
export function automockingConfig(folders: readonly Folder[]): string | undefined {
  for (const { path, has, data, manifest } of folders) {
    const name = configNames.find((each) => has(each));
    const config = objectIn(name ? data(name).value : manifest.jest);
    const hasFlag = Object.values(objectIn(manifest.scripts)).some((script) =>
      /\bjest\b.* --automock(?!=false)/.test(String(script)),
    );
    const mocksAll = [config, config.projects].flat().some((each) => objectIn(each).automock === true);
    const isSpared = stringsOf(config.unmockedModulePathPatterns).some((pattern) =>
      pattern.includes("errmod"),
    );
    if ((mocksAll || hasFlag) && !isSpared) return join(path, (mocksAll && name) || "package.json");
  }
  return undefined;
}
