import { dirname } from "node:path";
import { type Note, type Site, isConverted } from "../edits/site.js";
import type { FileChange } from "../host/write.js";
import { isPublished } from "../project/runtime/places.js";
import type { Workspace } from "../project/workspace.js";
import { loggerNotes } from "./logger-notes.js";

function addsLink(site: Site): boolean {
  return isConverted(site) && (site.transform === "errorf" || site.transform === "join");
}

/** A site, with a note if it adds a link that its package reads. */
export function withNote(site: Site, { packageOf, nameOf }: Workspace): Site {
  const reader = addsLink(site) && !site.detail ? packageOf(site.path).causeReader() : undefined;
  if (!reader) return site;
  const detail = `Code that reads \`.cause\`, as at ${nameOf(reader.path)}:${reader.line}, will see the new link.`;
  return { ...site, detail };
}

export function packageNotes(sites: Site[], changes: readonly FileChange[], workspace: Workspace): Note[] {
  const linked = new Set(sites.filter(addsLink).map(({ path }) => workspace.packageOf(path)));
  const unpublished = changes.filter(
    ({ path, before }) => !before && /js$/.test(path) && !isPublished(workspace.packageOf(path), path),
  );
  const shipped = unpublished.filter((support) =>
    changes.some(
      ({ path, kind, needs }) =>
        kind === "source" && needs.includes(support.path) && isPublished(workspace.packageOf(path), path),
    ),
  );
  return [
    ...loggerNotes(new Set([...linked].flatMap(({ dependencies }) => [...dependencies]))),
    ...[...new Set(shipped.map(({ path }) => workspace.nameOf(dirname(path))))].map((folder) => ({
      id: "unpublished-runtime",
      message: `Add ${folder} to "files" in package.json: published code now imports it.`,
    })),
  ];
}
