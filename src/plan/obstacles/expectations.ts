// A test that compares a whole error, or keeps a snapshot of one, fails once that error has a cause.
import { join, parse } from "node:path";
import { type Place, placeOf } from "../../code-index/code-index.js";
import { constantText } from "../../code-index/constants.js";
import { type Construction, messageOf } from "../../code-index/constructions/construction.js";
import { piecesOf } from "../../code-index/constructions/message.js";
import { constantValue, findOwn, mentionsName, nameOf, variableOf } from "../../facts/reading.js";
import type { Call, Term } from "../../facts/terms.js";
import { errorTypeName } from "../../known/names.js";
import type { Package } from "../../project/packages.js";
import { versionOf } from "../../project/tools/folders.js";
import { type Workspace, workspaceMemo } from "../../project/workspace.js";
import { escapePattern } from "../../syntax/literals.js";

/** In characters. A message with less text of its own would fit too many. */
const minLength = 6;

/** An error's message as a test expects it, or a line of a snapshot. */
interface Expected extends Place {
  text: string;
  isSnapshot?: boolean;
}

/** Where a test of the package expects an error with this one's message, and no cause. */
export function expectationOf(construction: Construction, workspace: Workspace): Place | undefined {
  const { path } = construction.call.file;
  const expected = expectedIn(workspace.packageOf(path), workspace);
  const message = expected.length > 0 ? (messageOf(construction) ?? construction.args[0]) : undefined;
  if (!message) return undefined;
  const pieces = piecesOf(message);
  const isTelling = pieces.filter((piece) => typeof piece === "string").join("").length >= minLength;
  const pattern = pieces.map((piece) => (typeof piece === "string" ? escapePattern(piece) : "[^]*")).join("");
  const [whole, within] = [new RegExp(`^${pattern}$`), new RegExp(pattern.replace(/^(\[\^\]\*)+/, ""))];
  return expected.find(({ text, isSnapshot, path: test }) =>
    isSnapshot
      ? isTelling && within.test(text)
      : whole.test(text) && (isTelling || workspace.index.hasWord(test, parse(path).name)),
  );
}

/** Those of `node:assert`, AVA and tap. */
const deepAssertions = ["deepStrictEqual", "deepEqual", "strictSame"];
/** Vitest's matchers of these names pass over a cause that is not expected. */
const jestMatchers =
  "toThrow toThrowError toEqual toStrictEqual toMatchObject toContainEqual toHaveBeenCalledWith toHaveBeenLastCalledWith toHaveBeenNthCalledWith toBeCalledWith".split(
    " ",
  );
const inlineSnapshots = ["toMatchInlineSnapshot", "toThrowErrorMatchingInlineSnapshot"];
const storedSnapshot = /\.(snap|snapshot)$|tap-snapshots|\.[jt]sx?\.md$/;

const expectedIn = workspaceMemo((pkg: Package, workspace): Expected[] => {
  const { index, shows, textOf } = workspace;
  const has = (name: string): boolean =>
    versionOf(name, workspace.foldersAbove(join(pkg.root, "package.json"))) !== undefined;
  const printsCauses = has("jest") || !has("vitest");
  const names = [...deepAssertions, ...(has("jest") ? [...jestMatchers, ...inlineSnapshots] : [])];
  const compared = pkg
    .sources()
    .filter(
      (path) =>
        pkg.isTest(path) && shows(path, namesErrorClass) && names.some((name) => index.hasWord(path, name)),
    )
    .flatMap((path) => index.factsOf(path)?.calls ?? [])
    .filter(({ callee }) => names.includes(nameOf(callee)))
    .flatMap(expectedBy);
  const stored = pkg
    .files()
    .filter((path) => printsCauses && storedSnapshot.test(path))
    .flatMap((path) =>
      textOf(path)
        .split("\n")
        .map((text, at) => ({ path, line: at + 1, text, isSnapshot: true })),
    );
  return [...compared, ...stored];
});

const namesErrorClass = (text: string): boolean => text.includes("Error") || text.includes("Exception");

function expectedBy({ callee, args }: Call): Expected[] {
  const values = args.map((arg) => constantValue(variableOf(arg)) ?? arg);
  if (inlineSnapshots.includes(nameOf(callee)))
    return values.map((value) => ({ ...placeOf(value), text: textIn(value), isSnapshot: true }));
  return values
    .flatMap((value) => (value.kind === "function" ? [] : findOwn(value, "call")))
    .filter((made) => made.args[0] && errorTypeName.test(nameOf(made.callee)) && !mentionsName(made, "cause"))
    .map((made) => ({ ...placeOf(made), text: textIn(made.args[0]!) }));
}

function textIn(value: Term): string {
  return piecesOf(value)
    .map((piece) => (typeof piece === "string" ? piece : (constantText(piece.value) ?? "?")))
    .join("");
}
