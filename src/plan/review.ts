// What a reviewer is told beside a migration: the bugs that it leaves, and how far it brings the code.
import { ruleNamed } from "../../transforms/rules.js";
import { groupBy } from "../collections/grouping.js";
import { type CheckKind, type CodeState, emptyState } from "../edits/code-state.js";
import type { Workspace } from "../project/workspace.js";
import { ts } from "../syntax/compiler.js";
import { surveyOf } from "../syntax/parse.js";
import type { Plan } from "./plan.js";
import { isConverted, type Site } from "./site.js";
import { countInto } from "./state.js";

export interface Review {
  bugs: Site[];
  progress: { before: CodeState; after: CodeState };
}

/** `vetted` is the plan of `vet` for the code as it is. What holds afterwards follows from the migration's sites. */
export function reviewOf(migration: Plan, vetted: Plan, workspace: Workspace): Review {
  const { nameOf } = workspace;
  const converted = migration.sites.filter(isConverted);
  const links = converted.filter(({ transform }) => ruleNamed(transform).addsLinks);
  const checks = converted.filter(({ transform }) => !ruleNamed(transform).addsLinks);

  const convertedIn = groupBy(converted, ({ path }) => path);
  const isRewritten = (bug: Site): boolean =>
    convertedIn.get(bug.path)?.some(({ start, end }) => start < bug.end && bug.start < end) === true;
  const isOfChangedClass = ({ transform, problem }: Site): boolean =>
    transform === "dropped-cause" &&
    migration.classes.some(({ path, line }) =>
      problem!.related.some((each) => each.file === nameOf(path) && each.line >= line),
    );
  const linked = new Set(links.map(({ path, line }) => `${nameOf(path)}:${line}`));
  const afterLinking = (bug: Site): Site => {
    const wrap = bug
      .problem!.related.map(({ file, line }) => `${file}:${line}`)
      .findLast((at) => linked.has(at));
    return wrap && bug.reason === "missing-link"
      ? { ...bug, detail: `This change links the error at ${wrap}. Run \`errmod vet\` once it is made.` }
      : bug;
  };

  const before = vetted.state!;
  const after = structuredClone(before);
  const { rethrows } = stateAt(links, workspace);
  after.rethrows.keepError += rethrows.total - rethrows.keepError;
  for (const [kind, { total, seeThrough }] of Object.entries(stateAt(checks, workspace).checks))
    after.checks[kind as CheckKind].seeThrough += total - seeThrough;

  const left = vetted.sites.filter((bug) => bug.problem && !isRewritten(bug) && !isOfChangedClass(bug));
  return { bugs: left.map(afterLinking), progress: { before, after } };
}

/** The part of the state that lies in some sites. */
function stateAt(sites: Site[], workspace: Workspace): CodeState {
  const state = emptyState();
  for (const [path, own] of groupBy(sites, (site) => site.path)) {
    const isInSite = (landmark: ts.Node): boolean => {
      const node = ts.isSwitchStatement(landmark) ? landmark.expression : landmark;
      return own.some(({ start, end }) => start < node.end && node.end <= end && start <= node.getStart());
    };
    countInto(state, surveyOf(workspace.module(path).tree).landmarks.filter(isInSite));
  }
  return state;
}
