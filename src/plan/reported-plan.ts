import type { Place } from "../code-index/code-index.js";
import { lazy } from "../collections/memo.js";
import type { Workspace } from "../project/workspace.js";
import { type Plan, planMigration, type PlanSettings } from "./plan.js";
import { findProducers } from "./sentinels/holders.js";
import type { Declaration } from "./sentinels/registry.js";
import type { Site } from "./site.js";

/** A plan, with what only a report needs. */
export interface ReportedPlan extends Omit<Plan, "sentinels"> {
  /** The search for producers reads many files, so it waits until a report shows them. */
  sentinels: (Declaration & { uses: Place[]; producers(): Place[] })[];
  /** For a review: what `vet` finds in the code as it is. */
  bugs?: Site[];
}

/** With the settings of `vet`, it has the bugs too. */
export function planForReport(
  files: readonly string[],
  settings: PlanSettings,
  workspace: Workspace,
  vetting?: PlanSettings,
): ReportedPlan {
  const plan = planMigration(files, settings, workspace);
  const producers = lazy(() => findProducers(settings.isolated ? [] : plan.sentinels, workspace));
  return {
    ...plan,
    sentinels: plan.sentinels.map((each) => ({ ...each, producers: () => producers().get(each) ?? [] })),
    bugs: vetting && planMigration(files, vetting, workspace).sites,
  };
}
