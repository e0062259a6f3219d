import { join } from "node:path";
import { transforms } from "../../transforms/index.js";
import { type RuleName, ruleNamed, ruleNames } from "../../transforms/rules.js";
import { outerCheckAt } from "../code-index/checks/guards.js";
import { isLocalJump } from "../code-index/links/local-jumps.js";
import { lazy } from "../collections/memo.js";
import type { CodeState } from "../edits/code-state.js";
import { ignoresIn } from "../edits/ignores.js";
import type { Note, Outcome, Reach, TransformOptions } from "../edits/site.js";
import { isFile } from "../host/host.js";
import { type Module, termOf } from "../module/module.js";
import { isGenerated, isTypeScriptFile } from "../project/file-kinds.js";
import type { Workspace } from "../project/workspace.js";
import type { ts } from "../syntax/compiler.js";
import { assertSitesFit } from "../syntax/limits.js";
import { isInvocation } from "../syntax/nodes.js";
import { surveyOf } from "../syntax/parse.js";
import { describeSite } from "./describe-site.js";
import { withinReach } from "./obstacles/index.js";
import type { Site } from "./site.js";
import { countInto, rethrowAt } from "./state.js";
import { mayHoldSite, speaksOfErrors } from "./text-filter.js";
import { withWholeLadders } from "./whole-ladders.js";

export interface SearchSettings extends TransformOptions {
  transforms: readonly RuleName[];
  /** Count the rethrows that drop their error, since `cause` is not being run. */
  countsDropped?: boolean;
  /** The sites are only reported, with the state of the code. */
  isVetting?: boolean;
  /** The files are migrated one at a time. */
  isolated?: boolean;
}

export interface Found {
  sites: Site[];
  notes: Note[];
  /** How many other rethrows drop their error, if those are counted. */
  dropped?: number;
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
  if (!workspace.shows(path, mayHoldSite) || isGenerated(path, text)) return { sites: [], notes: [] };

  assertSitesFit(text.match(/\bcatch\b/g)?.length ?? 0);
  const file = workspace.nameOf(path);
  if (isFlow(path, text, workspace)) {
    const message = "Flow files are not supported, and this one may hold sites. Convert them by hand.";
    return { sites: [], notes: [{ id: "unsupported-file", file, message }] };
  }
  const module = workspace.module(path);
  const landmarks = speaksOfErrors(module.tree) ? surveyOf(module.tree).landmarks : [];
  const { sites, dropped, unusedIgnores } = findSites(module, landmarks, workspace, settings);
  if (state) countInto(state, landmarks);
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
  { path, tree }: Module,
  landmarks: readonly ts.Node[],
  workspace: Workspace,
  options: SearchSettings & Reach,
): Omit<Found, "notes"> & { unusedIgnores: number[] } {
  const ignores = ignoresIn(tree);
  const unused = new Set(ignores.comments);
  let count = 0;
  const findingsOf = (transform: RuleName): Outcome[] => {
    const findings = transforms[transform]
      .find(landmarks, options)
      .filter(({ node }) => !(ruleNamed(transform).addsLinks && isJump(node)));
    assertSitesFit((count += findings.length));
    return findings;
  };
  // A linter has a rule of its own for those.
  const blind = lazy(() => (options.widen || options.isolated ? [] : findingsOf("blind-check")));
  const sites: Site[] = [];
  const taken = new Set<ts.Node>();
  for (const transform of options.transforms) {
    const findings = findingsOf(transform);
    for (const found of transform === "is" || transform === "as"
      ? withBlindChecks(findings, transform, blind())
      : findings) {
      const ignore = ignores.of(found.node);
      if (ignore) unused.delete(ignore);
      const waived = ruleNamed(transform).addsLinks && ignores.waivesCause(found.node);
      const ignored = ignore?.text ?? (waived ? "preserve-caught-error is disabled here" : undefined);
      taken.add(found.node);
      const { node, ...finding } = withinReach(found, workspace);
      sites.push({
        ...finding,
        problem: found.problem,
        ...describeSite(node, transform),
        path,
        transform,
        ignored,
      });
    }
  }
  // A comment for a rule that is not being run, or for a site of --widen, is still in use.
  for (const name of ruleNames)
    for (const { node } of unused.size > 0
      ? transforms[name].find(landmarks, { ...options, widen: true })
      : [])
      unused.delete(ignores.of(node)!);
  const isDropped = (node: ts.Node): boolean =>
    !taken.has(node) &&
    rethrowAt(node) === false &&
    !isJump(node) &&
    !ignores.of(node) &&
    !ignores.waivesCause(node);
  return {
    dropped: options.countsDropped ? landmarks.filter(isDropped).length : undefined,
    sites: withWholeLadders(sites.sort((a, b) => a.start - b.start)),
    unusedIgnores: [...unused].map(({ position }) => tree.getLineAndCharacterOfPosition(position).line + 1),
  };
}

function isJump(node: ts.Node): boolean {
  return isInvocation(node) && isLocalJump(termOf(node));
}

/** Lists the checks that `vet` reports as left, since to mend one changes a decision. */
function withBlindChecks(findings: Outcome[], transform: "is" | "as", blind: Outcome[]): Outcome[] {
  const own = blind.filter(({ node }) => {
    const kind = outerCheckAt(termOf(node))?.kind;
    const isConvertedAnyway = findings.some((each) => each.node === node && !each.reason);
    return (kind === "class" || kind === "guard") === (transform === "as") && !isConvertedAnyway;
  });
  return [
    ...findings.filter(({ node }) => !own.some((each) => each.node === node)),
    ...own.map(({ node }): Outcome => ({ node, reason: "misses-wrapped" })),
  ];
}
