import { printedErrorOf } from "../../src/code-index/checks/error-text.js";
import type { Construction } from "../../src/code-index/constructions/construction.js";
import { type Mention, mentionsIn } from "../../src/code-index/constructions/mentions.js";
import { piecesOf } from "../../src/code-index/constructions/message.js";
import { isInert } from "../../src/code-index/effects.js";
import { pushedTo } from "../../src/code-index/origins/origins.js";
import { isString } from "../../src/code-index/types/inference.js";
import { call, type Edit, insert, type Link, replace, spanOf } from "../../src/edits/edit.js";
import { errorArgument } from "../../src/edits/links/links.js";
import { wrappingFormat } from "../../src/edits/links/wrapping-format.js";
import type { Outcome } from "../../src/edits/site.js";
import { styleOf } from "../../src/edits/style.js";
import { moduleOf, nodeOf, termOf } from "../../src/module/module.js";
import { Kind, ts } from "../../src/syntax/compiler.js";
import { suppressionAt } from "../../src/syntax/lines.js";
import {
  accessOn,
  bare,
  callOf,
  contains,
  findAll,
  isWritten,
  pathOf,
  withCasts,
} from "../../src/syntax/nodes.js";
import {
  type Binding,
  bindingOf,
  isExported,
  isVisibleAt,
  lookup,
  referencesTo,
} from "../../src/syntax/scope.js";
import { listLink, neatJoin } from "./forms.js";
import type { JoinedList } from "./lists.js";

/** A list of strings, built from caught errors, becomes a list of errors with those messages. */
export function convertStrings(
  construction: Construction,
  joined: JoinedList,
  mayJoin: () => boolean,
): Outcome | undefined {
  const node = nodeOf(construction.call);
  const binding = bindingOf(joined.list);
  const pushed = pushedTo(termOf(joined.list));
  const mentions = new Map(
    pushed.map((text) => [text, mentionsIn(text, true).filter(({ verdict }) => verdict === "error")]),
  );
  const all = [...mentions.values()].flat();
  if (all.length === 0) return undefined;
  if (
    !binding ||
    !isOnlyCollected(binding, joined) ||
    construction.kind === "super" ||
    !isVisibleAt(joined.list, node) ||
    lookup("Error", node)
  ) {
    return { node, reason: "list-used-elsewhere" };
  }
  const entries = pushed.map((text) => entryFor(nodeOf(text), mentions.get(text) ?? []));
  if (entries.includes(undefined)) return { node, reason: "list-used-elsewhere" };

  const errors = [spanOf(joined.list)];
  const conversion = (!joined.mapper && mayJoin() ? neatJoin(construction, joined, errors) : undefined) ?? {
    edits: [
      insert(joined.list.end, `.map(${styleOf(node).arrowParens ? "(error)" : "error"} => error.message)`),
    ],
    links: [listLink(construction, errors)],
  };
  const retyped = findAll(binding, (each): each is ts.Node => each.kind === Kind.StringKeyword).map((type) =>
    replace(type, "Error"),
  );
  return {
    node,
    edits: [...retyped, ...(conversion.edits ?? []), ...entries.flatMap((entry) => entry?.edits ?? [])],
    links: [...(conversion.links ?? []), ...entries.flatMap((entry) => entry?.links ?? [])],
  };
}

/** Whether a variable starts as `[]`, and is only pushed to, counted, and joined here. */
function isOnlyCollected(binding: Binding, joined: JoinedList): boolean {
  if (!ts.isVariableDeclaration(binding) || isExported(binding) || !binding.initializer) return false;
  const initial = bare(binding.initializer);
  const type =
    binding.type ?? (ts.isAssertionExpression(binding.initializer) ? binding.initializer.type : undefined);
  if (!ts.isArrayLiteralExpression(initial) || initial.elements.length > 0) return false;
  if (type && !/^(string\[\]|Array<string>)$/.test(type.getText())) return false;
  // A type in a comment would go on saying `string[]`.
  if (/@type\b/.test(binding.parent.parent.getFullText())) return false;
  return referencesTo(binding).every((use) => {
    const access = accessOn(use);
    if (!access || withCasts(use) !== use) return false;
    const called = callOf(access.node);
    return access.name === "length"
      ? !isWritten(access.node)
      : access.name === "push"
        ? called !== undefined
        : use === joined.list &&
          ["join", "map", "filter", "slice"].includes(access.name) &&
          contains(joined.call, use);
  });
}

/** How one pushed string becomes an error with that message. */
function entryFor(text: ts.Expression, mentions: Mention[]): { edits?: Edit[]; links?: Link[] } | undefined {
  if (ts.isSpreadElement(text) || suppressionAt(text)) return undefined;
  const pieces = piecesOf(termOf(text));
  const format = wrappingFormat(pieces, text);
  if (format) return { links: [{ ...spanOf(text), inner: [], format }] };
  // `join` prints nothing for `undefined`, and so does an error made from it.
  if (
    !isString(termOf(text)) &&
    printedErrorOf(termOf(text))?.form !== "message" &&
    !ts.isCallExpression(bare(text))
  )
    return undefined;
  const errors = mentions.map(({ error }) => error);
  if (!errors.every((error) => error && isVisibleAt(nodeOf(error), text) && isInert(error))) return undefined;
  const inner = [
    ...new Map(errors.map((error) => [pathOf(nodeOf(error!)), errorArgument(nodeOf(error!))])).values(),
  ];
  const [cause, ...others] = inner;
  if (cause && others.length === 0 && moduleOf(text).hasCauseOption()) {
    const pad = styleOf(text).bracePadding;
    const options = [`{${pad}cause: `, ...call("seal", cause), `${pad}}`];
    return { edits: [replace(text, "new Error(", spanOf(text), ", ", ...options, ")")] };
  }
  const made = ["new Error(", spanOf(text), ")"];
  return { edits: [replace(text, ...(inner.length > 0 ? call("wrap", made, ...inner) : made))] };
}
