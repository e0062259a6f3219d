// A person, or a linter's comment, may take only some of the sites that errmod can convert.

import { type Edit, insert, type Span } from "../edits/edit.js";
import type { Workspace } from "../project/workspace.js";
import { ts } from "../syntax/compiler.js";
import { commentLinesAbove, indentAt, isDirectiveComment, lineEndAt, lineStart } from "../syntax/lines.js";
import { pathTo } from "../syntax/parse.js";
import { isConverted, type Site } from "./site.js";

export type Decision = "take" | "skip" | "ignore";
export type Decide = (site: Site) => Decision;

const ignoreWords = "left as it is in review";

/** The sites as they have been decided, and for those to ignore, stand-ins whose one edit is the comment. */
export function decideSites(
  sites: Site[],
  decide: Decide,
  workspace: Workspace,
): { sites: Site[]; comments: Site[] } {
  // Checks that share a guard are one edit, so the first decides.
  const shared = new Map<unknown, Decision>();
  const comments = new Map<string, Site>();
  const decided = sites.map((site): Site => {
    if (!isConverted(site)) return site;
    const key = site.predicates ? site.edits : site;
    const decision = shared.get(key) ?? decide(site);
    shared.set(key, decision);
    if (decision === "take") return site;
    if (decision === "skip") return { ...site, reason: "declined", detail: undefined };
    const edit = ignoreComment(workspace.module(site.path).tree, site);
    comments.set(`${edit.start} ${site.path}`, {
      ...site,
      edits: [edit],
      links: undefined,
      predicates: undefined,
    });
    return { ...site, ignored: ignoreWords };
  });
  return { sites: decided, comments: [...comments.values()] };
}

/** The comment goes above the site's line, or the nearest line of its statement where a comment can stand. */
function ignoreComment(tree: ts.SourceFile, { start, end }: Span): Edit {
  const { text } = tree;
  const isText = (node: ts.Node, at: number): boolean =>
    node.getStart() < at && (ts.isTemplateLiteral(node) || ts.isJsxElement(node) || ts.isJsxFragment(node));
  const takesComment = (at: number): boolean => {
    const path = pathTo(tree, at, at + 1);
    return !path.slice(path.findLastIndex(ts.isBlock) + 1).some((node) => isText(node, at));
  };
  const line =
    pathTo(tree, start, end)
      .map((node) => lineStart(text, node.getStart()))
      .findLast(takesComment) ?? 0;
  // Another tool's directive has to stay next to its line.
  const top = commentLinesAbove(text, line).findLast((each) => isDirectiveComment(each.text))?.start ?? line;
  return insert(top, `${indentAt(text, line)}// errmod-ignore: ${ignoreWords}${lineEndAt(text, line)}`);
}
