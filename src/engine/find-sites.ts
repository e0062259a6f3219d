import { createHash } from "node:crypto";
import { transforms } from "../../transforms/index.js";
import { ts } from "../analysis/compiler.js";
import { spanOf } from "../analysis/edits.js";
import type { Module } from "../analysis/module.js";
import { isSerialised } from "../analysis/serialised.js";
import { isFunction, keyOf } from "../analysis/syntax.js";
import type { ReasonId } from "../report/reasons.js";
import { type TransformName, transformNames } from "../report/report.js";

import { ignoresIn } from "./ignores.js";
import type { PlanOptions } from "./plan-types.js";
import type { HomeFinder } from "./project/homes.js";
import type { Site } from "./site.js";

/** The sites of one file, and the lines of the `errmod-ignore` comments that mark none. */
export function findSites(
  module: Module,
  homeOf: HomeFinder,
  options: PlanOptions,
): { sites: Site[]; unusedIgnores: number[] } {
  const { path, tree, landmarks } = module;
  const widen = options.widen === true;

  const ignores = ignoresIn(tree);
  const unused = new Set(ignores.comments);
  // A comment for a transform that is not being run is still in use.
  const names = unused.size > 0 ? transformNames : options.transforms;
  const sites = names.flatMap((transform) =>
    transforms[transform](landmarks, { widen }).flatMap(({ node, ...finding }): Site[] => {
      const ignore = ignores.of(node);
      if (ignore) unused.delete(ignore);
      if (!options.transforms.includes(transform)) return [];
      const waived = (transform === "errorf" || transform === "join") && ignores.waivesCause(node);
      const reason = finding.reason ?? obstacleAt(node, path, homeOf);
      const ignored = ignore?.text ?? (waived ? "preserve-caught-error is disabled here" : undefined);
      const detail = reason === finding.reason ? finding.detail : undefined;
      return [{ ...finding, ...describe(node, transform), path, transform, reason, detail, ignored }];
    }),
  );
  return {
    sites: sites.sort((a, b) => a.start - b.start),
    unusedIgnores: [...unused].map(({ position }) => tree.getLineAndCharacterOfPosition(position).line + 1),
  };
}

/** Why code at `node` can't call the runtime, if it can't. */
export function obstacleAt(node: ts.Node, path: string, homeOf: HomeFinder): ReasonId | undefined {
  if (isSerialised(node)) return "serialised";
  const access = homeOf(path);
  return typeof access === "string" ? access : undefined;
}

function describe(
  node: ts.Node,
  transform: TransformName,
): Pick<Site, "start" | "end" | "line" | "column" | "text" | "fingerprint"> {
  const span = spanOf(node);
  const { line, character } = node.getSourceFile().getLineAndCharacterOfPosition(span.start);
  const source = node.getText().replace(/\s+/g, " ");
  const owners: string[] = [];
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (isFunction(outer) || ts.isClassLike(outer))
      owners.push(keyOf(outer.name ?? (outer.parent as ts.NamedDeclaration).name) ?? "");
  }
  // Reformatting changes white space, quotes and trailing commas, and must not make a site new.
  const essence = source.replace(/[\s'"`]|,(?=\s*[)}\]])/g, "");
  return {
    ...span,
    line: line + 1,
    column: character + 1,
    text: copied(source.length > 120 ? `${source.slice(0, 117)}...` : source),
    fingerprint: createHash("sha256")
      .update(JSON.stringify([transform, owners, essence]))
      .digest("hex")
      .slice(0, 16),
  };
}

/** A slice of a string keeps all of that string alive. */
function copied(text: string): string {
  return Buffer.from(text).toString();
}
