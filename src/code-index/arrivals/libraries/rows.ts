// Which row of the table of libraries describes a call.
import { memo, weakMemo } from "../../../collections/memo.js";
import type { Call, FileFacts, Term } from "../../../facts/terms.js";
import { connectingMethods, libraries } from "../../../known/libraries/index.js";
import type { Library, Row } from "../../../known/libraries/rows.js";
import { entriesOf } from "../../classes/slots.js";
import { surroundingsOf } from "../../code-index.js";
import { constantOf } from "../../constants.js";
import { libraryByForm } from "./forms.js";
import { type Trail, trailOf } from "./trails.js";

export interface LibraryCall {
  library: Library;
  row: Row;
  /** Of the call itself. */
  trail: Trail;
}

export const librariesIn = memo((name: string): Library[] =>
  libraries.filter(({ packages }) =>
    packages.some((each) => (each.endsWith("*") ? name.startsWith(each.slice(0, -1)) : each === name)),
  ),
);

export const libraryCallOf = weakMemo((call: Call): LibraryCall | undefined => {
  if (call.isNew) return undefined;
  const callee = trailOf(call.callee);
  if (!callee) return knownByForm(call);
  const trail = { ...callee, calls: [...callee.calls, call] };
  for (const library of librariesIn(trail.from)) {
    const row = library.rows?.find((each) => isCalled(each, trail) && applies(each, trail));
    if (row) return { library, row, trail };
  }
  return undefined;
});

function isCalled({ calls, methods }: Row, { path, awaited }: Trail): boolean {
  const methodOf = (callee: string): string => callee.slice(callee.lastIndexOf(".") + 1);
  const fits = (callee: string): boolean => calls.test(callee) && (methods?.has(methodOf(callee)) ?? true);
  const givesData = (callee: string): boolean => fits(callee) && !connectingMethods.has(methodOf(callee));
  return fits(path) && !awaited.some((each) => each.endsWith("()") && givesData(each.slice(0, -2)));
}

/** Whether a row is for the versions that a call has, and for its options. */
function applies({ steps, since, before, beside, notBeside, option }: Row, trail: Trail): boolean {
  const { from, calls } = trail;
  const { file } = calls.at(-1)!;
  const { index, path } = surroundingsOf({ file });
  const first = typeof since === "object" ? (since[from] ?? "Infinity") : since;
  const version = first === undefined ? undefined : versionIn(file)(from);
  const given =
    option && calls.flatMap(({ args }) => args.flatMap(entriesOf)).findLast(([key]) => key === option[0]);
  return (
    (steps?.test(trail.path) ?? true) &&
    (first === undefined || (version ?? -1) >= (numberOf(first) ?? Infinity)) &&
    (before === undefined || version! < numberOf(before)!) &&
    (!beside ||
      [...beside].some((name) => dependenciesOf(file).has(name) || versionIn(file)(name) !== undefined)) &&
    ![...(notBeside ?? [])].some((name) => index.reachOf(path)[0]!.dependencies.has(name)) &&
    (!option || (given !== undefined && constantOf(given[1]) === option[1]))
  );
}

/** Those of a file's package, and of the workspace's packages that it depends on, each with its range. */
export const dependenciesOf = weakMemo((file: FileFacts): ReadonlyMap<string, string> => {
  const { index, path } = surroundingsOf({ file });
  return new Map(
    index
      .reachOf(path)
      .flatMap(({ dependencies }) => [...dependencies])
      .reverse(),
  );
});

export const versionIn = weakMemo((file: FileFacts) =>
  memo(
    (name: string) =>
      surroundingsOf({ file }).versionOf(name) ?? numberOf(dependenciesOf(file).get(name) ?? ""),
  ),
);

/** The oldest version of a range, as `versionOf` gives one. */
function numberOf(range: string): number | undefined {
  const [, major, minor = 0, patch = 0] = /(\d+)(?:\.(\d+))?(?:\.(\d+))?/.exec(range) ?? [];
  return major === undefined ? undefined : Number(major) * 100 + Number(minor) + Number(patch) / 1000;
}

/** A client often comes in a request's context, or from code that can't be read. */
function knownByForm(call: Call): LibraryCall | undefined {
  const library = libraryByForm(call);
  const from = library?.packages.find((name) => versionIn(call.file)(name) !== undefined);
  const trail = { from: from ?? "", path: stepsTo(call.callee), calls: [call], awaited: [] };
  const row = from === undefined ? undefined : library!.rows!.find((each) => applies(each, trail));
  return row && { library: library!, row, trail };
}

function stepsTo(term: Term): string {
  if (term.kind === "call") return `${stepsTo(term.callee)}()`;
  return term.kind === "member" ? `${stepsTo(term.object)}.${term.name}` : "";
}
