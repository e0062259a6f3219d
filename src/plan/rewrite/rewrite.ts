import { groupBy } from "../../collections/grouping.js";
import type { Edit, Link, Span } from "../../edits/edit.js";
import { findOrphanFields, findOrphans, removals } from "../../edits/imports/orphans.js";
import { mergeLinks } from "../../edits/links/merge-links.js";
import type { Refusal } from "../../edits/site.js";
import { splice } from "../../edits/splice.js";
import { styleOf } from "../../edits/style.js";
import type { Module } from "../../module/module.js";
import { realFileOf } from "../../project/file-kinds.js";
import type { ts } from "../../syntax/compiler.js";
import { assertTreesFit } from "../../syntax/limits.js";
import { lineStart, suppressionAt } from "../../syntax/lines.js";
import { isInvocation } from "../../syntax/nodes.js";
import { parse, pathTo } from "../../syntax/parse.js";
import { assertSameShape, guardEdits, withoutFarStatements } from "./boundaries.js";
import { maxLaidOut } from "./format.js";
import { layOut } from "./layout.js";
import { type RewriteContext, symbolsFor } from "./symbols.js";

/** What one site asks for in one file. */
export interface Request {
  edits?: Edit[];
  links?: Link[];
}

export type Rewritten =
  /** `text` is absent if the file stays as it is. */
  | { text?: string; usesRuntime: boolean; sentinelFiles: string[] }
  /** `refused` holds places in the list of requests. */
  | ({ refused: number[] } & Refusal);

/** A safeguard, which no known input reaches. */
const overlap = "Its edits overlap those of another site, so run the transforms one at a time.";

/** A file's new text: merged edits, less what they orphan, plus imports. Throws if it would not parse, or other statements would change. */
export function rewrite(path: string, requests: readonly Request[], context: RewriteContext): Rewritten {
  const module = context.workspace.module(path);
  const owners = editsOf(requests, module);
  const edits = [...owners.keys()];
  const refuse = (some: Edit[], refusal: Refusal): Rewritten => ({
    refused: some.flatMap((edit) => owners.get(edit) ?? []),
    ...refusal,
  });

  const symbols = symbolsFor(module, context);
  let spliced = splice(module.text, edits, symbols.nameOf);
  const lost = edits.filter((edit) => !edit.cosmetic && !spliced.applied.has(edit));
  if (lost.length > 0) return refuse(lost, { reason: "not-written", detail: overlap });

  // A directive covers one line, so what it covers must not be moved to another.
  const pinned = edits.filter((edit) => !edit.cosmetic && isPinned(module.tree, edit));
  // A stand-in's text is still to be put back into its component.
  if (context.isUnseen && pinned.length === 0 && realFileOf(path) === path) {
    assertTreesFit(module.text, spliced.text);
    const code = [...spliced.applied.values()].map(({ start, end }) => spliced.text.slice(start, end));
    return { text: spliced.text === module.text ? undefined : code.join("\n"), ...symbols.needs() };
  }

  // Taking one declaration out may orphan another.
  const orphans: ts.Node[] = [];
  let cleanup: Edit[] = [];
  for (;;) {
    const found = [
      ...findOrphans(module, [...edits, ...cleanup], spliced.kept).filter(
        (each) => !symbols.reused.has(each),
      ),
      ...findOrphanFields(module, edits, spliced.kept),
    ].filter((each) => !orphans.includes(each));
    if (found.length === 0) break;
    orphans.push(...found);
    cleanup = removals(orphans);
    spliced = splice(module.text, [...edits, ...cleanup], symbols.nameOf);
  }
  const imports = symbols.imports().map((edit) => outsideOf(cleanup, edit, module.text));
  const all = [...edits, ...cleanup, ...imports];
  spliced = splice(module.text, all, symbols.nameOf);
  const guards = guardEdits(module.tree, spliced);
  if (guards.length > 0) spliced = splice(module.text, [...all, ...guards], symbols.nameOf);

  const isLaidOut = spliced.text.length <= maxLaidOut;
  const checked = withoutFarStatements(module.tree, spliced);
  assertTreesFit(module.text, isLaidOut ? spliced.text : checked);
  assertSameShape(module.tree, spliced, parse(path, checked));
  const fresh = [...spliced.applied].map(([edit, span]) => ({
    ...span,
    was: edit,
    isPinned: pinned.includes(edit),
  }));
  const text = isLaidOut ? layOut(module, spliced.text, fresh) : spliced.text;
  const moved = pinned.filter(
    (edit) => !text.includes(lineUpTo(spliced.text, spliced.applied.get(edit) as Span)),
  );
  return moved.length > 0
    ? refuse(moved, { reason: "directive" })
    : { text: text === module.text ? undefined : text, ...symbols.needs() };
}

/** Each edit, and who asked for it. The links on one construction become one edit. */
function editsOf(requests: readonly Request[], module: Module): Map<Edit, number[]> {
  const owners = new Map<Edit, number[]>();
  // Sites may share an edit, as those that read one saved error do.
  const asked = requests.flatMap(({ edits = [] }, request) => edits.map((edit) => ({ edit, request })));
  for (const same of groupBy(asked, ({ edit }) => JSON.stringify(edit)).values())
    owners.set(
      same[0]!.edit,
      same.map(({ request }) => request),
    );
  const links = requests.flatMap(({ links = [] }, request) => links.map((link) => ({ link, request })));
  for (const group of groupBy(links, ({ link }) => link.start).values()) {
    const merged = mergeLinks(
      group.map(({ link }) => link) as [Link, ...Link[]],
      module.text,
      styleOf(module.tree),
    );
    for (const edit of merged)
      owners.set(
        edit,
        group.map(({ request }) => request),
      );
  }
  return owners;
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

function isPinned(tree: ts.SourceFile, { start, end }: Edit): boolean {
  const holder = pathTo(tree, start, end).findLast(isInvocation);
  return holder !== undefined && !holder.getText().includes("\n") && suppressionAt(holder) !== undefined;
}

/** The line that new code starts on, up to the code's end. An object that it ends with may go on other lines. */
function lineUpTo(text: string, { start, end }: Span): string {
  return text.slice(lineStart(text, start), end).replace(/\{[^{}]*\}$/, "{");
}
