import { groupBy } from "../collections/grouping.js";
import { isConverted, type Site } from "./site.js";

/**
 * Leaves the rungs that would take errors from one that stays. A later rung would lose its match to them, and an
 * earlier one is often for a subclass. Only a rung that passes the outer error on may stay in front of the rest.
 */
export function withWholeLadders(sites: Site[]): Site[] {
  const left = groupBy(
    sites.filter((site) => site.ladder !== undefined && !isConverted(site)),
    ({ ladder }) => ladder,
  );
  return sites.map((site) => {
    const other = left
      .get(site.ladder)
      ?.find(({ start, reason, problem }) => start > site.start || reason !== "outer-error" || problem);
    return other && isConverted(site)
      ? {
          ...site,
          reason: "outer-error",
          detail: `The check on line ${other.line} stays, and this one would take errors from it.`,
        }
      : site;
  });
}
