// The flow of the errors of a library's call.
import { weakMemo } from "../../../collections/memo.js";
import {
  callOf,
  declaredName,
  heldBy,
  importedAs,
  isUnary,
  listBehind,
  variableOf,
} from "../../../facts/reading.js";
import type { Call, Func, Term } from "../../../facts/terms.js";
import { graphqlFailures } from "../../../known/libraries/platforms.js";
import type { Failures, Known, Wrapper } from "../../../known/libraries/rows.js";
import { namedAround } from "../../around.js";
import { placeOf } from "../../code-index.js";
import { type Flow, foreign, unread } from "../flow.js";
import type { Raised } from "../raised.js";
import { holdsCode } from "../targets.js";
import { interceptorsOf } from "./interceptors.js";
import { dependenciesOf, type LibraryCall, libraryCallOf, versionIn } from "./rows.js";
import { type Signal, signalOf } from "./signals.js";

/** What a call of a library throws at once, or rejects with. */
export function libraryFlow(call: Call, how: "throws" | "rejects"): Flow | undefined {
  const known = libraryCallOf(call);
  return known && (known.row.isSync ?? false) === (how === "throws") ? flowOfCall(known) : undefined;
}

const flowOfCall = weakMemo((known: LibraryCall): Flow => ({
  from() {
    const { library, row, trail } = known;
    const signal = row.abortedBy ? signalOf(trail, row.abortedBy) : "none";
    return [
      ...flowsOf(library.name, row, trail.calls.at(-1)!, signal),
      ...(runsOwnCode(known, signal) ? [unread] : []),
      ...(runsOtherCode(known, signal) ? [foreign] : []),
    ];
  },
}));

/** Whether the project's code may make the call fail: a callback, a hook, or an abort with a reason. */
function runsOwnCode({ library, row, trail: { calls } }: LibraryCall, signal: Signal): boolean {
  const call = calls.at(-1)!;
  return (
    row.isPartial === "own" ||
    calls.some(({ args }) => args.some((arg) => holdsCode(arg, []))) ||
    [...(library.hooks ?? [])].some(
      (hook) => namedAround(call, hook).length > 0 && !(hook === "interceptors" && interceptorsOf(call)),
    ) ||
    (signal === "any" && namedAround(call, "abort").some((each) => callOf(each)?.args.length))
  );
}

/** The same for other packages, and for a version that may not be the row's. */
function runsOtherCode({ library, row, trail: { from, calls } }: LibraryCall, signal: Signal): boolean {
  const { file } = calls.at(-1)!;
  return (
    row.isPartial === "dependency" ||
    signal === "any" ||
    (library.rows!.some(({ since }) => since) && versionIn(file)(from) === undefined) ||
    (library.plugins !== undefined &&
      [...dependenciesOf(file).keys()].some((name) => library.plugins!.test(name)))
  );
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
  return {
    from: flowsOf("graphql", graphqlFailures(version >= 1700), isListed ? (call as Call) : fn!, "none"),
  };
}

function flowsOf(library: string, { wrapped = [], bare = [] }: Failures, at: Term, signal: Signal): Flow[] {
  const raisedAs = ({ classes, label, fields, isPlain, ...traits }: Known): Raised => ({
    ...placeOf(at),
    ...traits,
    library,
    label: label ?? classes[0]!,
    classes: isPlain ? classes : [...classes, "Error"],
    fields: new Map(
      Object.entries({
        ...(isPlain ? {} : { message: undefined, stack: undefined, name: classes[0] }),
        ...fields,
      }),
    ),
  });
  const starts = (errors: Known[]): Flow[] =>
    errors
      .filter((each) => !each.signal || signal === "any" || signal === each.signal)
      .map((each) => ({ from: [], raised: raisedAs(each) }));
  const chains = wrapped.flatMap(({ errors, wrappers, unfollowed }) =>
    wrappers.reduce(
      (from: Flow[], wrapper: Wrapper): Flow[] => [
        {
          from,
          wrap: {
            raised: raisedAs(wrapper),
            kind: "context",
            hasText: wrapper.hasText,
            shows: wrapper.hasText ? "message" : "nothing",
            unfollowed,
          },
        },
      ],
      starts(errors),
    ),
  );
  return [...chains, ...starts([...bare, ...new Set(wrapped.map(({ wrappers }) => wrappers.at(-1)!))])];
}
