import { type ClassRequest, kindOf } from "../code-index/classes/requests.js";
import { byPlace } from "../code-index/code-index.js";
import { groupBy } from "../collections/grouping.js";
import { givingOf } from "../edits/links/merge-links.js";
import type { FileChange } from "../host/write.js";
import type { Site } from "./site.js";

/** What one run does to the classes of one file, and the sites that rest on it. */
export interface ClassWork {
  changes: ClassRequest[];
  sites: Site[];
}

/** By path. Two links on one construction become a `wrap`, and ask nothing of its class. */
export function classWorkOf(sites: readonly Site[]): Map<string, ClassWork> {
  const links = sites.flatMap((site) => (site.links ?? []).map((link) => ({ site, link })));
  const asked = [...groupBy(links, ({ site, link }) => `${link.start} ${site.path}`).values()].flatMap(
    (group) =>
      (givingOf(group.map(({ link }) => link))?.classes ?? []).map((change) => ({
        site: group[0]!.site,
        change,
      })),
  );
  const made = new Set(asked.map(({ change }) => JSON.stringify(change)));
  const settled = asked.flatMap(({ site, change }) =>
    settle(change, made).map((each) => ({ site, change: each })),
  );
  return new Map(
    [...groupBy(settled, ({ change }) => change.path)].map(([path, own]) => [
      path,
      { changes: own.map(({ change }) => change), sites: [...new Set(own.map(({ site }) => site))] },
    ]),
  );
}

/** A constructor hands its error to `super` if its base gains an option anyway, and then rests on that change too. */
function settle({ throughBase, ...change }: ClassRequest, made: ReadonlySet<string>): ClassRequest[] {
  if (!throughBase?.classes.every((each) => made.has(JSON.stringify(each)))) return [change];
  return [...throughBase.classes, { ...change, link: { ...change.link!, handover: throughBase.handover } }];
}

/** A class that a run changes. */
export interface ChangedClass extends Pick<ClassRequest, "path" | "line" | "name" | "isFactory"> {
  kinds: ReturnType<typeof kindOf>[];
}

export function changedClasses(work: ReadonlyMap<string, ClassWork>): ChangedClass[] {
  const changes = [...work.values()].flatMap(({ changes }) => changes);
  return [...groupBy(changes, ({ path, line, name }) => `${path} ${line} ${name}`).values()]
    .map((own) => {
      const { path, line, name, isFactory } = own[0]!;
      return { path, line, name, isFactory, kinds: [...new Set(own.map(kindOf))].sort() };
    })
    .sort(byPlace);
}

/** Puts each file before those whose sites rely on its edits, as far as their cycles allow, and says so in `needs`. */
export function reliedOnFirst(
  changes: readonly FileChange[],
  work: [path: string, { sites: Site[] }][],
): FileChange[] {
  const byPath = new Map(changes.map((change) => [change.path, change]));
  const reliance = groupBy(
    work.flatMap(([path, { sites }]) => sites.map((site) => ({ from: site.path, path }))),
    ({ from }) => from,
  );
  const ordered = new Map<string, FileChange>();
  const place = (path: string): void => {
    const change = byPath.get(path);
    if (!change || !byPath.delete(path)) return;
    const needs = [...new Set(reliance.get(path)?.map((each) => each.path))];
    needs.forEach(place);
    ordered.set(path, { ...change, needs: [...change.needs, ...needs.filter((each) => ordered.has(each))] });
  };
  for (const { path } of changes) place(path);
  return [...ordered.values()];
}
