// Which calls are those of a known library, and the flow of its errors.
import { memo, weakMemo } from "../../collections/memo.js";
import {
  ancestorOf,
  declaredName,
  globalName,
  heldBy,
  importedAs,
  isClass,
  isThis,
  isUnary,
  listBehind,
  methodCallOf,
  nameOf,
  pathOf,
  rootOf,
  variableOf,
} from "../../facts/reading.js";
import type { Call, FileFacts, Func, Term } from "../../facts/terms.js";
import { type Known, type LibraryErrors, libraryErrors } from "../../known/libraries.js";
import { fileCalls, fileModules, sequelizeQueries } from "../../known/names.js";
import { entriesOf } from "../classes/slots.js";
import { placeOf, surroundingsOf } from "../code-index.js";
import { constantText } from "../constants.js";
import { definitionOf } from "../definitions.js";
import { assignedToThis } from "../types/inference.js";
import { type Flow, foreign } from "./flow.js";
import type { Raised } from "./raised.js";

const callTests: Record<LibraryErrors["calls"], (call: Call, row: LibraryErrors) => boolean> = {
  fetch: isNodeFetch,
  client: (call, { library }) => isClientOf(library, call),
  "fetching client": (call, { library }) => isClientOf(library, call) && usesFetchAdapter(call),
  drizzle: isDrizzleQuery,
  sequelize: isSequelizeQuery,
  file: (call, { isSync }) => isFileCall(call, isSync ? "Sync" : ""),
  JSON: ({ callee }) => nameOf(callee) === "parse" && globalName(callee) === "JSON.parse",
};

/** The rows for the versions that a file has. */
const rowsFor = weakMemo((file: FileFacts) =>
  libraryErrors.filter(
    ({ library, since, beside }) =>
      (since === undefined || (versionIn(file)(library) ?? 0) >= since) &&
      (!beside || versionIn(file)(beside) !== undefined),
  ),
);

/** What a call of a library throws at once, or rejects with. */
export function libraryFlow(call: Call, how: "throws" | "rejects"): Flow | undefined {
  const row = rowsFor(call.file).find(
    (each) => (each.isSync ?? false) === (how === "throws") && callTests[each.calls](call, each),
  );
  return row && flowOf(row, call);
}

/** The error that graphql hands to a server's formatter, or lists in a result, in place of a resolver's. */
export function libraryErrorIn(value: Term): Flow | undefined {
  const variable = variableOf(value);
  const version = variable && versionIn(value.file)("graphql");
  if (!variable || version === undefined) return undefined;
  const fn = variable.role === "parameter" ? (variable.parent as Func) : undefined;
  const isFormatted =
    fn &&
    ["formatError", "customFormatErrorFn"].includes(declaredName(fn) ?? "") &&
    fn.parameters.at(-1) === variable &&
    versionIn(value.file)("@apollo/server") === undefined;
  const list = listBehind(variable);
  const made = list?.kind === "member" && list.name === "errors" ? heldBy(list.object) : undefined;
  const call = isUnary(made, "await") ? made.operand : made;
  const { specifier, name = "" } = (call?.kind === "call" && importedAs(call.callee)) || {};
  const isListed =
    specifier === "graphql" && ["graphql", "graphqlSync", "execute", "executeSync"].includes(name);
  if (!isFormatted && !isListed) return undefined;
  const wrapped = {
    errors: [{ label: "a resolver's error", classes: ["Error"], isAnything: true }],
    wrappers: [
      {
        classes: ["GraphQLError"],
        fields: { extensions: undefined, path: undefined, originalError: undefined },
      },
    ],
    unfollowed: version < 1700 ? "originalError" : undefined,
  };
  return flowOf({ library: "graphql", wrapped: [wrapped] }, isListed ? (call as Call) : fn!);
}

function flowOf({ library, wrapped = [], bare = [] }: Omit<LibraryErrors, "calls">, at: Call | Func): Flow {
  const raisedAs = ({ classes, label, fields, ...traits }: Known): Raised => ({
    ...placeOf(at),
    ...traits,
    library,
    label: label ?? classes[0]!,
    classes: [...classes, "Error"],
    fields: new Map(Object.entries({ message: undefined, stack: undefined, name: classes[0], ...fields })),
  });
  const starts = (errors: Known[]): Flow[] => errors.map((each) => ({ from: [], raised: raisedAs(each) }));
  const chains = wrapped.flatMap(({ errors, wrappers, unfollowed }) =>
    wrappers.reduce(
      (from: Flow[], wrapper) => [
        { from, wrap: { raised: raisedAs(wrapper), kind: "context" as const, unfollowed } },
      ],
      starts(errors),
    ),
  );
  const outermost = wrapped.map(({ wrappers }) => wrappers.at(-1)!);
  // The file system has more codes than its row.
  const others = bare.some(({ isOpen }) => isOpen) ? [foreign] : [];
  return { from: [...chains, ...starts([...bare, ...outermost]), ...others] };
}

/** The version of a library that a file's package has, or else one of the workspace that it depends on. */
const versionIn = weakMemo((file: FileFacts) =>
  memo((library: string): number | undefined => {
    const { index, path, versionOf } = surroundingsOf({ file });
    const range = index.reachOf(path).flatMap(({ dependencies }) => dependencies.get(library) ?? [])[0];
    const [, major, minor = 0] = /(\d+)(?:\.(\d+))?/.exec(range ?? "") ?? [];
    return versionOf(library) ?? (major === undefined ? undefined : Number(major) * 100 + Number(minor));
  }),
);

function isNodeFetch({ callee }: Call): boolean {
  if (nameOf(callee) !== "fetch") return false;
  if (importedAs(callee)?.specifier === "undici") return true;
  const { index, path } = surroundingsOf(callee);
  const isElsewhere = (name: string): boolean => index.reachOf(path)[0]!.dependencies.has(name);
  return globalName(callee) === "fetch" && !["@types/bun", "bun-types", "isomorphic-fetch"].some(isElsewhere);
}

/** The calls of a chain such as `a.b(1).c(2)`, first to last, with the ones that made its constant, and its start. */
export function chainOf(term: Term, seen = new Set<Term>()): { calls: Call[]; start: Term } {
  if (term.kind === "call") {
    const { calls, start } = chainOf(term.callee, seen);
    return { calls: [...calls, term], start };
  }
  const isOwnField = term.kind === "member" && isThis(term.object);
  const held = isOwnField ? fieldValue(term) : definitionOf(term);
  if (held?.kind === "call" && seen.size < seen.add(held).size) return chainOf(held, seen);
  return term.kind === "member" && !isOwnField ? chainOf(term.object, seen) : { calls: [], start: term };
}

/** The one value that a class gives a field of its own. */
function fieldValue(field: Term): Term | undefined {
  const owner = ancestorOf(field, isClass);
  const name = nameOf(field);
  const values = owner
    ? [
        ...owner.entries.flatMap((each) => (each.role === "field" && each.name === name && each.value) || []),
        ...assignedToThis(owner, name),
      ]
    : [];
  return values.length === 1 ? values[0] : undefined;
}

function isClientOf(library: string, call: Call): boolean {
  const { calls, start } = chainOf(call);
  if (importedAs(start)?.specifier !== library || /^(is|create)[A-Z]/.test(nameOf(start))) return false;
  const isRequest = ({ callee }: Call): boolean => !["create", "extend"].includes(nameOf(callee));
  // `ky(url).json()` rejects as the request does.
  return (
    calls.some(isRequest) && (calls.length === 1 || !isRequest(calls[0]!) || nameOf(call.callee) === "json")
  );
}

function usesFetchAdapter(call: Call): boolean {
  const [, adapter] =
    chainOf(call)
      .calls.flatMap(({ args }) => args.flatMap(entriesOf))
      .findLast(([key]) => key === "adapter") ?? [];
  return adapter !== undefined && constantText(adapter) === "fetch";
}

/** Other query builders have these methods too, but name their tables by strings. */
function isDrizzleQuery(call: Call): boolean {
  const steps: string[] = [];
  let owner: Term = call;
  for (let method; (method = methodCallOf(owner)); owner = method.object) {
    const [first] = method.args;
    steps.unshift(
      method.name +
        (first && pathOf(first) !== undefined && constantText(first) === undefined ? "(table)" : ""),
    );
  }
  const isDatabase = /(^|\.)(db|tx|trx|database|\w+D[bB])(\.query\.\w+)?$/.test(pathOf(owner) ?? "");
  const [query] = call.args;
  return (
    /(^| )(insert\(table\) values|update\(table\) set|delete\(table\) where|select\S* from\(table\))/.test(
      steps.join(" "),
    ) ||
    (isDatabase &&
      (/^find(First|Many)\b/.test(steps[0] ?? "")
        ? pathOf(owner)!.includes(".query.")
        : steps[0] === "execute" && query?.kind === "call" && nameOf(query.callee) === "sql"))
  );
}

function isSequelizeQuery(call: Call): boolean {
  const method = methodCallOf(call);
  if (!method || !sequelizeQueries.has(method.name)) return false;
  const isImported = (term: Term | undefined): boolean =>
    term !== undefined && importedAs(term)?.specifier.replace("-typescript", "") === "sequelize";
  const model = definitionOf(method.object);
  if (isClass(model)) return isImported(model.bases[0]);
  const { calls, start } = chainOf(method.object);
  return (
    (calls.length > 0 && isImported(start)) ||
    (method.name === "query" && nameOf(method.object) === "sequelize")
  );
}

function isFileCall({ callee }: Call, suffix: string): boolean {
  const { specifier = "", name = nameOf(callee) } = importedAs(rootOf(callee)) ?? {};
  const called = callee.kind === "member" ? callee.name : name;
  return (
    fileModules.has(specifier) &&
    called.endsWith(suffix) &&
    fileCalls.has(called.slice(0, called.length - suffix.length))
  );
}
