import { join } from "node:path";
import { ts } from "../../syntax/compiler.js";
import { requiredModule } from "../../syntax/imports.js";
import { findAll } from "../../syntax/nodes.js";
import { withSlashes } from "../../host/paths.js";
import { workspaceMemo } from "../workspace.js";
import type { Package } from "../packages.js";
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

/** Whether a test may put something else in a package's place: it has a manual mock, or a test names it and does not import it. */
export const isMocked = workspaceMemo(
  ({ root, manifest }: Package, { index, packageOf, tryModule }): boolean => {
    const name = String(manifest.name);
    const files = index.filesAround(join(root, "package.json"));
    const isImport = ({ parent }: ts.Node): boolean =>
      ts.isImportDeclaration(parent) ||
      ts.isExportDeclaration(parent) ||
      (ts.isCallExpression(parent) && requiredModule(parent) !== undefined);
    const mocksIt = (path: string): boolean => {
      const tree = packageOf(path).isProgram(path) ? undefined : tryModule(path)?.tree;
      return (tree ? findAll(tree, ts.isStringLiteralLike) : []).some(
        (literal) => literal.text === name && !isImport(literal) && !isTitle(literal),
      );
    };
    return (
      files.some((path) => withSlashes(path).includes(`/__mocks__/${name}`)) ||
      index.filesWith(name, files).some(mocksIt)
    );
  },
);

function isTitle({ parent }: ts.Node): boolean {
  return ts.isCallExpression(parent) && /^(describe|test|it)\b/.test(parent.expression.getText());
}
