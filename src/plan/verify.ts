import { groupBy } from "../collections/grouping.js";
import { findDifferences } from "../collections/line-diff.js";
import { memo } from "../collections/memo.js";
import type { Project } from "../project/tsconfig.js";
import { assemble, type Assembly, type AssemblyContext, type Withdrawn } from "./assemble.js";
import type { Site } from "./site.js";
import { createChecker, type Problem } from "./type-check.js";

/** Assembles the sites, taking back each one whose edits add a diagnostic. */
export function assembleVerified(sites: readonly Site[], context: AssemblyContext): Assembly {
  const checkerFor = memo((project: Project | undefined) => createChecker(project, context));
  const problemsOf = ({ changes }: Assembly): Problem[] =>
    [
      ...groupBy(
        changes.filter(({ kind }) => kind === "source"),
        ({ path }) => context.workspace.projectOf(path),
      ),
    ].flatMap(([project, own]) => checkerFor(project)(changes, own));

  const withdrawn: Withdrawn = new Map();
  let assembly = assemble(sites, context);
  for (
    let problems;
    (problems = problemsOf(assembly)).length > 0;
    assembly = assemble(sites, context, withdrawn)
  ) {
    for (const problem of problems) {
      for (const site of suspects(problem, assembly))
        withdrawn.set(site, { reason: "new-diagnostic", detail: `The compiler said: ${problem.message}` });
    }
  }
  // Nearness is only a guess at the culprit, so where several were taken back each gets a trial of its own.
  for (const [site, verdict] of withdrawn.size > 1 && withdrawn.size <= 20 ? [...withdrawn] : []) {
    withdrawn.delete(site);
    const trial = assemble(sites, context, withdrawn);
    if (problemsOf(trial).length === 0) assembly = trial;
    else withdrawn.set(site, verdict);
  }
  return assembly;
}

/** The sites most likely to have caused a problem. Never none, so that every round makes progress. */
function suspects({ path, line, imports }: Problem, { editors, changes }: Assembly): Site[] {
  const here = editors.get(path);
  if (here) {
    const change = changes.find((each) => each.path === path);
    const original = change?.before ? originalLine(change.before.text, change.after, line) : line;
    // A later site explains a problem above it only if it is very close.
    const distance = (site: Site): number =>
      site.line <= original ? original - site.line : (site.line - original) * 4;
    return here.toSorted((a, b) => distance(a) - distance(b)).slice(0, 1);
  }
  const near = changes.filter((change) => imports.includes(change.path) || change.needs.includes(path));
  const found = near.flatMap((change) => editors.get(change.path) ?? []);
  return found.length > 0 ? found : [...editors.values()].flat();
}

function originalLine(before: string, after: string, line: number): number {
  const last = findDifferences(before.split("\n"), after.split("\n")).findLast(
    ({ newStart }) => newStart < line,
  );
  if (!last) return line;
  return line > last.newEnd ? line - last.newEnd + last.oldEnd : last.oldStart + 1;
}
