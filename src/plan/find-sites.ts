import { join } from "node:path";
import { transforms } from "../../transforms/index.js";
import { type RuleName, ruleNamed, ruleNames } from "../../transforms/rules.js";
import type { CodeState } from "../edits/code-state.js";
import type { ClassChange } from "../edits/edit.js";
import { ignoresIn } from "../edits/ignores.js";
import type { Outcome, Note, Reach } from "../edits/site.js";
import { isFile } from "../host/host.js";
import type { Module } from "../module/module.js";
import { isGenerated, isTypeScriptFile } from "../project/file-kinds.js";
import type { Workspace } from "../project/workspace.js";
import { assertSitesFit } from "../syntax/limits.js";
import { surveyOf } from "../syntax/parse.js";
import { describeSite } from "./describe-site.js";
import { withinReach } from "./obstacles/index.js";
import type { Site } from "./site.js";
import { countInto } from "./state.js";
import { codeOf, mayHoldSite, searched, type SearchSettings } from "./text-filter.js";
import { withWholeLadders } from "./whole-ladders.js";

export interface Found {
  sites: Site[];
  notes: Note[];
  /** For each site of `cause`, if those are only counted, the changes to classes that it would need. */
  dropped?: ClassChange[][];
}

/** The sites of one file. Throws a FileError if it, or a file that configures it, is broken. */
export function examine(
  path: string,
  settings: SearchSettings & Reach,
  workspace: Workspace,
  state?: CodeState,
): Found {
  const { text } = workspace.read(path);
  // A broken tsconfig or package.json is a failure even for a file without sites.
  workspace.projectOf(path);
  workspace.packageOf(path);
  const isCandidate = mayHoldSite(text, settings, codeOf(text), { path, index: workspace.index });
  if ((!isCandidate && settings.textFilter !== false) || isGenerated(path, text))
    return { sites: [], notes: [] };

  assertSitesFit(text.match(/\bcatch\b/g)?.length ?? 0);
  const file = workspace.nameOf(path);
  if (isFlow(path, text, workspace)) {
    const message = "Flow files are not supported, and this one may hold sites. Convert them by hand.";
    return { sites: [], notes: isCandidate ? [{ id: "unsupported-file", file, message }] : [] };
  }
  const { sites, dropped, unusedIgnores } = findSites(workspace.module(path), workspace, settings);
  if (state) countInto(state, surveyOf(workspace.module(path).tree).landmarks);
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
  let count = 0;
  const findingsOf = (transform: RuleName): Outcome[] => {
    const findings = transforms[transform].find(landmarks, options);
    assertSitesFit((count += findings.length));
    return findings;
  };
  const sites: Site[] = [];
  const dropped: ClassChange[][] = [];
  for (const transform of searched(options)) {
    for (const found of findingsOf(transform)) {
      const ignore = ignores.of(found.node);
      if (ignore) unused.delete(ignore);
      const waived = ruleNamed(transform).addsLinks && ignores.waivesCause(found.node);
      const ignored = ignore?.text ?? (waived ? "preserve-caught-error is disabled here" : undefined);
      if (options.transforms.includes(transform)) {
        const { node, ...finding } = withinReach(found, workspace);
        sites.push({
          ...finding,
          problem: found.problem,
          ...describeSite(node, transform),
          path,
          transform,
          ignored,
        });
      } else if (ignored === undefined) dropped.push(found.links?.[0]?.given?.classes ?? []);
    }
  }
  // A comment for a rule that is not being run, or for a site of --widen, is still in use.
  for (const name of ruleNames)
    for (const { node } of unused.size > 0
      ? transforms[name].find(landmarks, { ...options, widen: true })
      : [])
      unused.delete(ignores.of(node)!);
  return {
    dropped,
    sites: withWholeLadders(sites.sort((a, b) => a.start - b.start)),
    unusedIgnores: [...unused].map(({ position }) => tree.getLineAndCharacterOfPosition(position).line + 1),
  };
}
