import { groupBy } from "../../collections/grouping.js";
import { memo } from "../../collections/memo.js";
import type { Edit, Link } from "../../edits/edit.js";
import { type Source, createImporter } from "../../edits/importer.js";
import { mergeLinks } from "../../edits/merge-links.js";
import { findOrphans, removals } from "../../edits/orphans.js";
import { type ImportedPart, splice } from "../../edits/splice.js";
import { styleOf } from "../../edits/style.js";
import type { Predicate } from "../../errors/predicate.js";
import { specifierFor } from "../../project/module-system.js";
import { type Access, runtimeSpecifier } from "../../project/runtime/homes.js";
import type { Workspace } from "../../project/workspace.js";
import type { Binding } from "../../syntax/scope.js";
import { layOut } from "./layout.js";
import { parseEdited } from "./reparse.js";

/** What one site asks for in one file. */
export interface Request {
  edits?: Edit[];
  links?: Link[];
}

export interface RewriteContext {
  workspace: Workspace;
  access: Access;
  sentinelFor(predicate: Predicate): { name: string; path: string };
}

export type Rewritten<R> =
  { text: string; usesRuntime: boolean; sentinelFiles: string[] } | { overlapping: R[] };

/** A file's new text: merged edits, less what they orphan, plus imports. Throws if it would not parse. */
export function rewrite<R extends Request>(requests: readonly R[], context: RewriteContext): Rewritten<R> {
  const { workspace, access } = context;
  const { path } = access.importing;
  const module = workspace.module(path);
  const style = styleOf(module.tree);

  const owners = new Map<Edit, R[]>();
  // Sites may share an edit, as those that read one saved error do.
  for (const request of requests)
    for (const edit of request.edits ?? []) owners.set(edit, [...(owners.get(edit) ?? []), request]);

  const links = requests.flatMap((request) => (request.links ?? []).map((link) => ({ link, request })));
  for (const group of groupBy(links, ({ link }) => link.start).values()) {
    owners.set(
      mergeLinks(group.map(({ link }) => link) as [Link, ...Link[]], module.text, style),
      group.map(({ request }) => request),
    );
  }
  const edits = [...owners.keys()];

  const importer = createImporter(module, access.importing.syntax);
  const runtime: Source = {
    specifier: runtimeSpecifier(access, workspace, path),
    isNamedBy: memo(module.isRuntime),
  };
  const sentinelSources = new Map<string, Source>();
  let usesRuntime = false;
  const nameOf = (part: ImportedPart, at: number): string => {
    if ("runtime" in part) {
      usesRuntime = true;
      return importer.use(runtime, part.runtime, at);
    }
    const sentinel = context.sentinelFor(part.sentinel);
    if (sentinel.path === path) return sentinel.name;
    const source = sentinelSources.get(sentinel.path) ?? {
      specifier: specifierFor(access.importing, sentinel.path),
      isNamedBy: memo((specifier: string) => workspace.resolveImport(specifier, path) === sentinel.path),
    };
    sentinelSources.set(sentinel.path, source);
    return importer.use(source, sentinel.name, at);
  };

  let spliced = splice(module.text, edits, nameOf);
  const lost = edits.filter((edit) => !edit.cosmetic && !spliced.applied.has(edit));
  if (lost.length > 0) return { overlapping: lost.flatMap((edit) => owners.get(edit) ?? []) };

  // Taking one declaration out may orphan another.
  const orphans: Binding[] = [];
  let cleanup: Edit[] = [];
  for (;;) {
    const found = findOrphans(module, [...edits, ...cleanup], spliced.kept).filter(
      (binding) => !importer.reused.has(binding) && !orphans.includes(binding),
    );
    if (found.length === 0) break;
    orphans.push(...found);
    cleanup = removals(orphans);
    spliced = splice(module.text, [...edits, ...cleanup], nameOf);
  }
  const imports = importer
    .edits([runtime, ...sentinelSources.values()])
    .map((edit) => outsideOf(cleanup, edit, module.text));
  spliced = splice(module.text, [...edits, ...cleanup, ...imports], nameOf);

  const fresh = edits.flatMap((edit) => {
    const span = spliced.applied.get(edit);
    return span && !edit.cosmetic ? [{ ...span, was: module.text.slice(edit.start, edit.end) }] : [];
  });
  const text = layOut(parseEdited(module, spliced), fresh, style);
  return { text, usesRuntime, sentinelFiles: [...sentinelSources.keys()] };
}

/** New imports that were to follow a line that is being removed take its place. */
function outsideOf(cleanup: Edit[], edit: Edit, text: string): Edit {
  const removed =
    edit.start === edit.end
      ? cleanup.find(({ start, end }) => start < edit.start && edit.start < end)
      : undefined;
  if (!removed) return edit;
  const lineEnds = /(\r?\n)*$/.exec(text.slice(removed.start, removed.end))?.[0] ?? "";
  return { start: removed.start, end: removed.start, parts: [edit.parts.join("").trimStart() + lineEnds] };
}
