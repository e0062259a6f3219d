// Jest's `toThrow(new Error("text"))` fails once the thrown error has a cause, and Vitest's once that is enumerable.
import { constantText } from "../../code-index/definitions.js";
import { moduleOf } from "../../code-index/module.js";
import { type Place, placeOf } from "../../code-index/place.js";
import { type Construction, messageOf } from "../../errors/construction.js";
import { piecesOf } from "../../errors/message.js";
import type { Package } from "../../project/packages.js";
import { versionOf } from "../../project/tools/folders.js";
import { type Workspace, workspaceMemo } from "../../project/workspace.js";
import { ts } from "../../syntax/compiler.js";
import { escapePattern } from "../../syntax/literals.js";
import { findAll, nameOf, passedTo } from "../../syntax/nodes.js";

/** In characters. A message with less text of its own would fit too many. */
const minLength = 6;

/** Where a test of the package expects an error with this one's message, and no cause. */
export function expectationOf(construction: Construction, workspace: Workspace): Place | undefined {
  const { path } = moduleOf(construction.node);
  const expected = versionOf("jest", workspace.foldersAbove(path))
    ? expectedIn(workspace.packageOf(path), workspace)
    : [];
  const message = expected.length > 0 ? (messageOf(construction) ?? construction.args[0]) : undefined;
  const pieces = message ? piecesOf(message) : [];
  if (pieces.filter((piece) => typeof piece === "string").join("").length < minLength) return undefined;
  const pattern = new RegExp(
    `^${pieces.map((piece) => (typeof piece === "string" ? escapePattern(piece) : "[^]*")).join("")}$`,
  );
  return expected.find(({ text }) => pattern.test(text));
}

const comparesWhole = (text: string): boolean =>
  /\btoThrow(Error)?\(\s*(new )?\w*(Error|Exception)\(/.test(text);

const expectedIn = workspaceMemo((pkg: Package, { index, tryModule }): (Place & { text: string })[] =>
  pkg
    .sources()
    .filter((path) => pkg.isTest(path) && index.shows(path, comparesWhole))
    .flatMap((path) => tryModule(path)?.tree ?? [])
    .flatMap((tree) => findAll(tree, ts.isCallOrNewExpression))
    .flatMap((made) => {
      const matcher = passedTo(made)?.call;
      const isCompared =
        matcher && /^toThrow(Error)?$/.test(nameOf(matcher.expression)) && !/\bcause\b/.test(made.getText());
      const pieces = isCompared && made.arguments?.[0] ? piecesOf(made.arguments[0]) : [];
      const text = pieces
        .map((piece) => (typeof piece === "string" ? piece : (constantText(piece.value) ?? "?")))
        .join("");
      return text ? { ...placeOf(made), text } : [];
    }),
);
