import { createHash } from "node:crypto";
import { join } from "node:path";
import { transforms } from "../../transforms/index.js";
import { type ClassChange, spanOf } from "../edits/edit.js";
import { ignoresIn } from "../edits/ignores.js";
import {
  type Finding,
  linkingTransforms,
  type Note,
  type Reach,
  type Site,
  type TransformName,
  transformNames,
  type TransformOptions,
} from "../edits/site.js";
import { isFile } from "../host/host.js";
import { isGenerated, isTypeScriptFile } from "../project/file-kinds.js";
import type { Workspace } from "../project/workspace.js";
import { ts } from "../syntax/compiler.js";
import { assertSitesFit } from "../syntax/limits.js";
import { isFunction, keyOf } from "../syntax/nodes.js";
import { surveyOf } from "../syntax/parse.js";
import type { Module } from "../types/module.js";
import { withinReach } from "./obstacles/index.js";

export interface SearchSettings extends TransformOptions {
  transforms: readonly TransformName[];
  /** False parses every file, to show that the text filter loses nothing. */
  textFilter?: boolean;
  /** Count the sites of `cause`, which is not being run. */
  countsDropped?: boolean;
}

export interface Found {
  sites: Site[];
  notes: Note[];
  /** For each site of `cause`, if those are only counted, the changes to classes that it would need. */
  dropped?: ClassChange[][];
}

/** A line that is all comment. One that has code after the comment's end, or a `${`, may be more. */
const commentLine = /^[ \t]*(\/\/|\/?\*+ )(?!.*(\*\/[ \t]*\S|\$\{)).*/;

/** A line that is one string of several words, and the name of an imported module. */
const stringLine = /^[ \t]*(\w+: )?("(?=[^"\n]* )([^"\\$\n]|\\.)*"|'(?=[^'\n]* )([^'\\$\n]|\\.)*')[ ,+]*$/;
const specifier = /(from |require\()["'][\w@./-]+["']/;
const prose = new RegExp([commentLine, stringLine, specifier].map(({ source }) => source).join("|"), "gm");

/** A text without the parts that are sure to be no code. */
export function codeOf(source: string): string {
  return source.replace(prose, "");
}

/** The text filter: a cheap test for the files that may hold a site, so that most others are never parsed. */
export function mayHoldSite(source: string, settings: SearchSettings, code = codeOf(source)): boolean {
  return (
    source.includes("errmod-ignore") ||
    searched(settings).some((name) => transforms[name].mayHoldSite(code, settings))
  );
}

function searched({ transforms, countsDropped }: SearchSettings): readonly TransformName[] {
  return countsDropped && !transforms.includes("cause") ? [...transforms, "cause"] : transforms;
}

/** The sites of one file. Throws a FileError if it, or a file that configures it, is broken. */
export function examine(path: string, settings: SearchSettings & Reach, workspace: Workspace): Found {
  const { text } = workspace.read(path);
  // A broken tsconfig or package.json is a failure even for a file without sites.
  workspace.projectOf(path);
  workspace.packageOf(path);
  const isCandidate = mayHoldSite(text, settings);
  if ((!isCandidate && settings.textFilter !== false) || isGenerated(path, text))
    return { sites: [], notes: [] };

  assertSitesFit(text.match(/\bcatch\b/g)?.length ?? 0);
  const file = workspace.nameOf(path);
  if (isFlow(path, text, workspace)) {
    const message = "Flow files are not supported, and this one may hold sites. Convert them by hand.";
    return { sites: [], notes: isCandidate ? [{ id: "unsupported-file", file, message }] : [] };
  }
  const { sites, dropped, unusedIgnores } = findSites(workspace.module(path), workspace, settings);
  const message = "This errmod-ignore comment marks no site.";
  return {
    sites,
    dropped,
    notes: unusedIgnores.map((line) => ({ id: "unused-ignore", file, line, message })),
  };
}

function isFlow(path: string, text: string, { host, packageOf, tryModule }: Workspace): boolean {
  if (isTypeScriptFile(path)) return false;
  const hasPragma = /^[ \t]*(\/\/|\/?\*).*@flow\b/m.test(text.slice(0, 4096));
  return hasPragma || (isFile(host, join(packageOf(path).root, ".flowconfig")) && !tryModule(path));
}

/** The sites of one tree, and the lines of the `errmod-ignore` comments that mark none. */
function findSites(
  module: Module,
  workspace: Workspace,
  options: SearchSettings & Reach,
): Omit<Found, "notes"> & { unusedIgnores: number[] } {
  const { path, tree } = module;
  const { landmarks } = surveyOf(tree);

  const ignores = ignoresIn(tree);
  const unused = new Set(ignores.comments);
  // A comment for a transform that is not being run is still in use.
  const names = unused.size > 0 ? transformNames : searched(options);
  let count = 0;
  const findingsOf = (transform: TransformName): Finding[] => {
    const findings = transforms[transform].find(landmarks, options);
    assertSitesFit((count += findings.length));
    return findings;
  };
  const sites: Site[] = [];
  const dropped: ClassChange[][] = [];
  for (const transform of names) {
    for (const found of findingsOf(transform)) {
      const ignore = ignores.of(found.node);
      if (ignore) unused.delete(ignore);
      const waived = linkingTransforms.includes(transform) && ignores.waivesCause(found.node);
      const ignored = ignore?.text ?? (waived ? "preserve-caught-error is disabled here" : undefined);
      if (options.transforms.includes(transform)) {
        const { node, ...finding } = withinReach(found, workspace);
        sites.push({ ...finding, ...describe(node, transform), path, transform, ignored });
      } else if (ignored === undefined && searched(options).includes(transform))
        dropped.push(found.links?.[0]?.given?.classes ?? []);
    }
  }
  return {
    dropped,
    sites: sites.sort((a, b) => a.start - b.start),
    unusedIgnores: [...unused].map(({ position }) => tree.getLineAndCharacterOfPosition(position).line + 1),
  };
}

function describe(
  node: ts.Node,
  transform: TransformName,
): Pick<Site, "start" | "end" | "line" | "column" | "endLine" | "endColumn" | "text" | "fingerprint"> {
  const span = spanOf(node);
  const { line, character } = node.getSourceFile().getLineAndCharacterOfPosition(span.start);
  const end = node.getSourceFile().getLineAndCharacterOfPosition(span.end);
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
    endLine: end.line + 1,
    endColumn: end.character + 1,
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
