import { type Declared, readSentinels } from "../../code-index/constructions/sentinels.js";
import { exportedDefinition } from "../../code-index/definitions.js";
import type { Edit } from "../../edits/edit.js";
import { removeItems } from "../../edits/imports/orphans.js";
import type { Call } from "../../facts/terms.js";
import { isFile } from "../../host/host.js";
import { moduleOf } from "../../module/module.js";
import { packagesAt } from "../../project/open-workspace.js";
import { existingHomes } from "../../project/runtime/existing.js";
import { sentinelPath } from "../../project/runtime/flavor.js";
import type { Workspace } from "../../project/workspace.js";
import type { ts } from "../../syntax/compiler.js";
import { bare, keyOf } from "../../syntax/nodes.js";
import type { ConfiguredSentinels } from "../sentinels/settle.js";

/** A sentinel that the user has named. */
export interface Target extends Declared {
  path: string;
}

/** The sentinels that are declared in the package around `cwd`, in the packages below it, and in the configuration. */
export function declaredSentinels(
  cwd: string,
  configured: ConfiguredSentinels,
  workspace: Workspace,
): Target[] {
  const homes = packagesAt(cwd, workspace).flatMap((pkg) => existingHomes(pkg, workspace));
  const files = new Set([...homes.map(sentinelPath), ...Object.values(configured).map(({ file }) => file)]);
  const declared = [...files]
    .filter((path) => isFile(workspace.host, path))
    .flatMap((path) => readSentinels(workspace.module(path).facts()).map((each) => ({ ...each, path })));
  // A file that only passes a sentinel on does not declare it.
  const atSource = declared.flatMap((target) => {
    const declaration = declarationOf(target, workspace);
    const own = { ...target, path: moduleOf(declaration).path };
    return declarationOf(own, workspace) === declaration ? own : [];
  });
  return [...new Map(atSource.map((each) => [`${each.name} ${each.path}`, each])).values()];
}

export function declarationOf({ path, name }: Target, workspace: Workspace): Call {
  return exportedDefinition(workspace.module(path).facts(), name) as Call;
}

/** Takes out the options by which it matches errors that are not linked to it. */
export function withoutText(declaration: ts.CallExpression): Edit[] {
  const [message, options] = declaration.arguments;
  if (!message || !options) return [];
  const { properties } = bare(options) as ts.ObjectLiteralExpression;
  const gone = properties.filter(({ name }) => /^(text|strings|code|name|deep)$/.test(keyOf(name) ?? ""));
  if (gone.length < properties.length) return removeItems(properties, gone);
  const comments = commentsIn(declaration, message.end, options.end);
  return [{ start: message.end, end: options.end, parts: comments.map((comment) => ` /* ${comment} */`) }];
}

/** The words of the comments between two positions, where there is no string. */
function commentsIn(node: ts.Node, start: number, end: number): string[] {
  const comments = node
    .getSourceFile()
    .text.slice(start, end)
    .matchAll(/\/\*([^]*?)\*\/|\/\/(.*)/g);
  return [...comments].map(([, block, line]) => (block ?? line ?? "").replaceAll("*/", "* /").trim());
}
