// The errors of common libraries, and what those wrap them in. test/libraries checks each row against its package.

/** What a check can see of a library's error. The first of its classes is its name. */
export interface Known {
  label?: string;
  classes: string[];
  fields?: Record<string, string | RegExp | undefined>;
  isOpen?: boolean;
  isAnything?: boolean;
  isCommon?: boolean;
}

export interface LibraryErrors {
  library: string;
  /** How its calls are told. A "client" is the library's export, or an instance that was made from that. */
  calls: "fetch" | "client" | "fetching client" | "drizzle" | "sequelize" | "file" | "JSON";
  /** Another package that has to be there. */
  beside?: string;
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

const fileError: Known = {
  label: "the file system's error",
  classes: ["Error"],
  fields: { code: /^E(NOENT|ACCES|PERM)$/ },
  isOpen: true,
  isCommon: true,
};

export const libraryErrors: LibraryErrors[] = [
  // Bun's fetch keeps the code on the outer error.
  {
    library: "fetch",
    calls: "fetch",
    wrapped: [{ errors: network, wrappers: [fetchFailed] }],
    bare: aborts,
  },
  {
    library: "ky",
    since: 200,
    calls: "client",
    wrapped: [{ errors: network, wrappers: [fetchFailed, { classes: ["NetworkError", "KyError"] }] }],
    bare: aborts,
  },
  {
    library: "ky",
    calls: "client",
    wrapped: [{ errors: network, wrappers: [fetchFailed] }],
    bare: aborts,
  },
  {
    library: "ofetch",
    since: 103,
    calls: "client",
    wrapped: [
      { errors: network, wrappers: [fetchFailed, fetchError] },
      { errors: aborts, wrappers: [fetchError] },
    ],
  },
  // Its other adapters copy the code outward, as got does.
  {
    library: "axios",
    since: 107,
    calls: "fetching client",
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
    calls: "drizzle",
    beside: "@libsql/client",
    wrapped: [{ errors: [databaseError, sqliteError], wrappers: [drizzleWrapper] }],
  },
  {
    library: "drizzle-orm",
    since: 44,
    calls: "drizzle",
    wrapped: [{ errors: [databaseError], wrappers: [drizzleWrapper] }],
  },
  {
    library: "sequelize",
    since: 400,
    calls: "sequelize",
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
  { library: "Node", calls: "file", isSync: true, bare: [fileError] },
  { library: "Node", calls: "file", bare: [fileError] },
  {
    library: "JSON",
    calls: "JSON",
    isSync: true,
    bare: [{ classes: ["SyntaxError"], isCommon: true }],
  },
];
