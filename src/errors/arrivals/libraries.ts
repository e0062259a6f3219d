// The errors of common libraries, and what those wrap them in. test/libraries checks each row against its package.

import { functionName } from "../../code-index/callers.js";
import type { Constant } from "../../code-index/calls.js";
import type { Module } from "../../code-index/code-index.js";
import { constantText, definitionOf } from "../../code-index/definitions.js";
import { moduleOf } from "../../code-index/module.js";
import { placeOf } from "../../code-index/place.js";
import { memo, weakMemo } from "../../collections/memo.js";
import { baseOf } from "../../syntax/classes.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { listBehind } from "../../syntax/flow.js";
import { importedAs, importOf } from "../../syntax/imports.js";
import {
  bare,
  type Invocation,
  isFunction,
  isInvocation,
  keyOf,
  memberOf,
  methodCallOf,
  nameOf,
  pathOf,
  rootOf,
} from "../../syntax/nodes.js";
import { bindingOf, constantValue, globalName } from "../../syntax/scope.js";
import { assignedToThis } from "../classes/constructors.js";
import { entriesOf } from "../classes/slots.js";
import { type Flow, foreign } from "./flow.js";
import type { Raised } from "./raised.js";

/** What a check can see of a library's error. The first of its classes is its name. */
interface Known {
  label?: string;
  classes: string[];
  fields?: Record<string, Constant | RegExp | undefined>;
  isOpen?: boolean;
  isAnything?: boolean;
  isCommon?: boolean;
}

interface Row {
  library: string;
  /** Whether a call is one of the library's. */
  fits(call: ts.CallExpression): boolean;
  /** The call throws at once, and does not reject. */
  isSync?: boolean;
  /** The first version that does as this row says, as `versionOf` gives it. Later rows are for earlier ones. */
  since?: number;
  /** Errors, and their wrappers, innermost first. */
  wrapped?: { errors: Known[]; wrappers: Known[]; unfollowed?: string }[];
  bare?: Known[];
}

const network: Known[] = [
  {
    label: "the network's error",
    classes: ["Error"],
    fields: {
      code: /^(E(CONN(REFUSED|RESET|ABORTED)|NOTFOUND|AI_AGAIN|TIMEDOUT|(HOST|NET)UNREACH|PIPE)|UND_ERR_(SOCKET|(CONNECT|HEADERS)_TIMEOUT)|CERT_HAS_EXPIRED|\w*SELF_SIGNED_CERT\w*|UNABLE_TO_(GET|VERIFY)_\w+|ERR_TLS_CERT_ALTNAME_INVALID)$/,
    },
    isOpen: true,
  },
  { classes: ["ConnectTimeoutError"] },
  { classes: ["HeadersTimeoutError"] },
];
const aborts: Known[] = ["AbortError", "TimeoutError"].map((name) => ({
  label: `the ${name}`,
  classes: ["DOMException"],
  fields: { name },
}));
const fetchFailed: Known = { classes: ["TypeError"], fields: { message: "fetch failed" } };
const fetchError: Known = {
  classes: ["FetchError"],
  fields: { status: undefined, data: undefined, response: undefined },
};

const databaseError: Known = {
  label: "the database driver's error",
  classes: ["DatabaseError", "PostgresError", "NeonDbError"],
  fields: { name: undefined, code: /^((0[8-9A-Z]|[2-5][0-9A-Z]|P0|XX)[0-9A-Z]{3}|ER_[A-Z_0-9]+)$/ },
  isOpen: true,
};
const sqliteError: Known = {
  ...databaseError,
  classes: ["LibsqlError"],
  fields: { name: undefined, code: /^SQLITE_/ },
};
const drizzleWrapper: Known = {
  classes: ["DrizzleQueryError"],
  fields: { name: "Error", query: undefined, params: undefined },
};

const rows: Row[] = [
  // Bun's fetch keeps the code on the outer error.
  {
    library: "fetch",
    fits: isNodeFetch,
    wrapped: [{ errors: network, wrappers: [fetchFailed] }],
    bare: aborts,
  },
  {
    library: "ky",
    since: 200,
    fits: (call) => isClientOf("ky", call),
    wrapped: [{ errors: network, wrappers: [fetchFailed, { classes: ["NetworkError", "KyError"] }] }],
    bare: aborts,
  },
  {
    library: "ky",
    fits: (call) => isClientOf("ky", call),
    wrapped: [{ errors: network, wrappers: [fetchFailed] }],
    bare: aborts,
  },
  {
    library: "ofetch",
    since: 103,
    fits: (call) => isClientOf("ofetch", call),
    wrapped: [
      { errors: network, wrappers: [fetchFailed, fetchError] },
      { errors: aborts, wrappers: [fetchError] },
    ],
  },
  // Its other adapters copy the code outward, as got does.
  {
    library: "axios",
    since: 107,
    fits: (call) => isClientOf("axios", call) && usesFetchAdapter(call),
    wrapped: [
      {
        errors: network,
        wrappers: [
          {
            classes: ["AxiosError"],
            fields: { code: "ERR_NETWORK", isAxiosError: undefined, request: undefined },
          },
        ],
      },
    ],
  },
  // Its synchronous drivers, all for SQLite, wrap nothing.
  {
    library: "drizzle-orm",
    since: 44,
    fits: (call) => isDrizzleQuery(call) && versionAt(call, "@libsql/client") !== undefined,
    wrapped: [{ errors: [databaseError, sqliteError], wrappers: [drizzleWrapper] }],
  },
  {
    library: "drizzle-orm",
    since: 44,
    fits: isDrizzleQuery,
    wrapped: [{ errors: [databaseError], wrappers: [drizzleWrapper] }],
  },
  {
    library: "sequelize",
    since: 400,
    fits: isSequelizeQuery,
    wrapped: [
      {
        errors: [databaseError, sqliteError].map((each) => ({ ...each, classes: ["Error"] })),
        wrappers: [
          {
            label: "an error of its own",
            classes: ["BaseError"],
            fields: { name: undefined, parent: undefined, original: undefined },
          },
        ],
        unfollowed: "original",
      },
    ],
  },
  { library: "Node", fits: (call) => isFileCall(call, true), isSync: true, bare: [fileError()] },
  { library: "Node", fits: (call) => isFileCall(call, false), bare: [fileError()] },
  {
    library: "JSON",
    fits: ({ expression }) => nameOf(expression) === "parse" && globalName(expression) === "JSON.parse",
    isSync: true,
    bare: [{ classes: ["SyntaxError"], isCommon: true }],
  },
];

function fileError(): Known {
  return {
    label: "the file system's error",
    classes: ["Error"],
    fields: { code: /^E(NOENT|ACCES|PERM)$/ },
    isOpen: true,
    isCommon: true,
  };
}

/** What a call of a library throws at once, or rejects with. */
export function libraryFlow(call: ts.CallExpression, how: "throws" | "rejects"): Flow | undefined {
  const row = rows.find(
    ({ library, fits, isSync = false, since }) =>
      isSync === (how === "throws") &&
      (since === undefined || (versionAt(call, library) ?? 0) >= since) &&
      fits(call),
  );
  return row && flowOf(row, call);
}

/** The error that graphql hands to a server's formatter, or lists in a result, in place of a resolver's. */
export function libraryErrorIn(value: ts.Expression): Flow | undefined {
  const variable = bindingOf(value);
  const version = variable && versionAt(value, "graphql");
  if (!variable || version === undefined) return undefined;
  const fn = ts.isParameter(variable) && isFunction(variable.parent) ? variable.parent : undefined;
  const isFormatted =
    fn &&
    /^(formatError|customFormatErrorFn)$/.test(functionName(fn) ?? "") &&
    fn.parameters.at(-1) === variable &&
    versionAt(value, "@apollo/server") === undefined;
  const result = memberOf(listBehind(variable) ?? value);
  const made = result?.name === "errors" ? constantValue(bindingOf(result.object)) : undefined;
  const call = made && bare(ts.isAwaitExpression(made) ? made.expression : made);
  const isListed =
    call &&
    ts.isCallExpression(call) &&
    importedAs(call.expression)?.specifier === "graphql" &&
    /^(graphql|execute)(Sync)?$/.test(nameOf(call.expression));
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
  return flowOf({ library: "graphql", wrapped: [wrapped] }, isListed ? call : variable);
}

function flowOf({ library, wrapped = [], bare = [] }: Omit<Row, "fits">, at: ts.Node): Flow {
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
    wrappers.reduce((from: Flow[], wrapper) => {
      const raised = raisedAs(wrapper);
      return [{ from, wrap: { raised, kind: "context" as const, unfollowed } }];
    }, starts(errors)),
  );
  const outermost = wrapped.map(({ wrappers }) => wrappers.at(-1)!);
  // The file system has more codes than its row.
  const others = bare.some(({ isOpen }) => isOpen) ? [foreign] : [];
  return { from: [...chains, ...starts([...bare, ...outermost]), ...others] };
}

/** The version of a library that a file's package has, or else one of the workspace that it depends on. */
function versionAt(node: ts.Node, library: string): number | undefined {
  return versionsIn(moduleOf(node))(library);
}

const versionsIn = weakMemo((module: Module) =>
  memo((library: string): number | undefined => {
    const range = module.index
      .reachOf(module.path)
      .flatMap(({ dependencies }) => dependencies.get(library) ?? [])[0];
    const [, major, minor = 0] = /(\d+)(?:\.(\d+))?/.exec(range ?? "") ?? [];
    return (
      module.versionOf(library) ?? (major === undefined ? undefined : Number(major) * 100 + Number(minor))
    );
  }),
);

function isNodeFetch(call: ts.CallExpression): boolean {
  const { expression: callee } = call;
  if (nameOf(callee) !== "fetch") return false;
  if (importedAs(callee)?.specifier === "undici") return true;
  const isElsewhere = (name: string): boolean =>
    moduleOf(call).index.reachOf(moduleOf(call).path)[0]!.dependencies.has(name);
  return globalName(callee) === "fetch" && !["@types/bun", "bun-types", "isomorphic-fetch"].some(isElsewhere);
}

/** The calls of a chain such as `a.b(1).c(2)`, first to last, with the ones that made its constant, and its start. */
function chainOf(
  node: ts.Expression,
  seen = new Set<ts.Node>(),
): { calls: Invocation[]; start: ts.Expression } {
  const value = bare(node);
  if (isInvocation(value)) {
    const { calls, start } = chainOf(value.expression, seen);
    return { calls: [...calls, value], start };
  }
  const isOwnField = memberOf(value)?.object.kind === Kind.ThisKeyword;
  const held = isOwnField ? fieldValue(value) : definitionOf(value);
  if (held && ts.isExpression(held) && isInvocation(held) && seen.size < seen.add(held).size)
    return chainOf(held, seen);
  const owner = memberOf(value)?.object;
  return owner && !isOwnField ? chainOf(owner, seen) : { calls: [], start: value };
}

/** The one value that a class gives a field of its own. */
function fieldValue(field: ts.Expression): ts.Expression | undefined {
  const owner = ts.findAncestor(field, ts.isClassLike);
  const name = nameOf(field);
  const values = (owner?.members ?? ([] as readonly ts.ClassElement[])).flatMap((member) => {
    if (ts.isConstructorDeclaration(member) && member.body) return assignedToThis(member, name);
    return (ts.isPropertyDeclaration(member) && keyOf(member.name) === name && member.initializer) || [];
  });
  return values.length === 1 ? bare(values[0]!) : undefined;
}

function isClientOf(library: string, call: ts.CallExpression): boolean {
  const { calls, start } = chainOf(call);
  const isRequest = ({ expression }: Invocation): boolean => !/^(create|extend)$/.test(nameOf(expression));
  const makesClient = calls.length === 1 || !isRequest(calls[0]!);
  const binding = bindingOf(start);
  const isLibrary =
    binding !== undefined &&
    importOf(binding)?.specifier === library &&
    !/^(is|create)[A-Z]/.test(nameOf(start));
  // `ky(url).json()` rejects as the request does.
  return isLibrary && calls.some(isRequest) && (makesClient || nameOf(call.expression) === "json");
}

function usesFetchAdapter(call: ts.CallExpression): boolean {
  const options = chainOf(call).calls.flatMap(({ arguments: args = [] }) => [...args].flatMap(entriesOf));
  const [, adapter] = options.findLast(([key]) => key === "adapter") ?? [];
  return adapter !== undefined && constantText(adapter) === "fetch";
}

/** Other query builders have these methods too, but name their tables by strings. */
function isDrizzleQuery(call: ts.CallExpression): boolean {
  const steps: string[] = [];
  let owner: ts.Expression = call;
  for (let method; (method = methodCallOf(owner)); owner = method.object) {
    const [first] = method.args;
    steps.unshift(
      method.name +
        (first && pathOf(first) !== undefined && constantText(first) === undefined ? "(table)" : ""),
    );
  }
  const isDatabase = /(^|\.)(db|tx|trx|database|\w+D[bB])(\.query\.\w+)?$/.test(pathOf(owner) ?? "");
  return (
    /(^| )(insert\(table\) values|update\(table\) set|delete\(table\) where|select\S* from\(table\))/.test(
      steps.join(" "),
    ) ||
    (isDatabase &&
      (/^find(First|Many)\b/.test(steps[0] ?? "")
        ? /\.query\./.test(pathOf(owner)!)
        : steps[0] === "execute" && ts.isTaggedTemplateExpression(call.arguments[0] ?? call)))
  );
}

function isSequelizeQuery(call: ts.CallExpression): boolean {
  const method = methodCallOf(call);
  if (
    !method ||
    !/^(query|create|bulkCreate|upsert|update|destroy|count|find(All|One|ByPk|OrCreate|AndCountAll))$/.test(
      method.name,
    )
  )
    return false;
  const isImported = (node: ts.Expression | undefined): boolean =>
    node !== undefined && importedAs(node)?.specifier.replace("-typescript", "") === "sequelize";
  const model = definitionOf(method.object);
  if (model && ts.isClassLike(model)) return isImported(baseOf(model));
  const { calls, start } = chainOf(method.object);
  return (
    (calls.length > 0 && isImported(start)) ||
    (method.name === "query" && nameOf(method.object) === "sequelize")
  );
}

/** The calls that fail for a file that is missing or forbidden. */
function isFileCall({ expression: callee }: ts.CallExpression, isSync: boolean): boolean {
  const [, verb, sync] =
    /^(readFile|readdir|l?stat|access|open|unlink|rename|copyFile|realpath|writeFile)(Sync)?$/.exec(
      nameOf(callee),
    ) ?? [];
  const binding = verb && isSync === (sync !== undefined) ? bindingOf(rootOf(callee)) : undefined;
  return /^(node:)?fs(\/promises|-extra)?$/.test((binding && importOf(binding)?.specifier) ?? "");
}
