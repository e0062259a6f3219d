// The language, Node, parsers and frameworks.
import { anyStatus, syntaxError, varying } from "./common.js";
import type { Failures, Known, Library, Row } from "./rows.js";

/** These fail for a file that is missing or forbidden. The file system has more codes than that. */
const fileRow = (calls: RegExp): Row => ({
  calls,
  bare: [
    {
      label: "the file system's error",
      classes: ["Error"],
      fields: { code: /^E(NOENT|ACCES|PERM)$/ },
      says: /E(NOENT|ACCES|PERM)|no such file|permission denied/i,
      isOpen: true,
      isCommon: true,
    },
  ],
  isPartial: "dependency",
});

const node: Library = {
  name: "Node",
  packages: ["fs", "fs-extra"],
  rows: [
    fileRow(
      /^([./]promises)?\.(readFile|readdir|l?stat|access|open|unlink|rename|copyFile|realpath|writeFile)$/,
    ),
    {
      ...fileRow(/^\.(readFile|readdir|l?stat|access|open|unlink|rename|copyFile|realpath|writeFile)Sync$/),
      name: "at once",
      isSync: true,
    },
  ],
};

const steering = (name: string, calls: RegExp, error: Known): Row => ({
  name,
  calls,
  isSync: true,
  bare: [{ ...error, isControl: true }],
});

const fallback = /^NEXT_(NOT_FOUND|HTTP_ERROR_FALLBACK;40[134])$/;

// Its classes are those of its guards, such as `isRedirectError`.
const next: Library = {
  name: "Next",
  packages: ["next"],
  rows: [
    steering("redirect", /^\/navigation\.(redirect|permanentRedirect)$/, {
      ...varying,
      label: "Next's redirect",
      classes: ["RedirectError", "NextRouterError"],
      fields: { name: "Error", message: "NEXT_REDIRECT", digest: /^NEXT_REDIRECT;[^]*$/ },
    }),
    steering("error page", /^\/navigation\.(notFound|forbidden|unauthorized)$/, {
      ...varying,
      label: "Next's call for an error page",
      classes: ["HTTPAccessFallbackError", "NotFoundError", "NextRouterError"],
      fields: { name: "Error", message: fallback, digest: fallback },
    }),
  ],
};

// In version 1 they only made what the caller had to throw.
const svelteKit: Library = {
  name: "SvelteKit",
  packages: ["@sveltejs/kit"],
  rows: [
    steering("redirect", /^\.redirect$/, {
      label: "SvelteKit's redirect",
      classes: ["Redirect"],
      fields: { status: /^30\d$/, location: undefined },
      isPlain: true,
    }),
    steering("error page", /^\.error$/, {
      label: "SvelteKit's call for an error page",
      classes: ["HttpError"],
      fields: { status: anyStatus, body: undefined },
      isPlain: true,
    }),
  ].map((row) => ({ ...row, since: "2" })),
};

/** What graphql hands to a server's formatter, or lists in a result, in place of a resolver's error. */
export const graphqlFailures = (hasCause: boolean): Failures => ({
  wrapped: [
    {
      errors: [{ label: "a resolver's error", classes: ["Error"], isAnything: true }],
      wrappers: [
        {
          classes: ["GraphQLError"],
          fields: { extensions: undefined, path: undefined, locations: undefined, originalError: undefined },
          hasText: true,
        },
      ],
      unfollowed: hasCause ? undefined : "originalError",
    },
  ],
});

export const platforms: Library[] = [
  node,
  { name: "JSON", packages: [""], rows: [{ calls: /^\.JSON\.parse$/, isSync: true, bare: [syntaxError] }] },
  next,
  svelteKit,
  { name: "commands", packages: ["child_process", "execa", "zx"], holdsInput: true, quotes: "command" },
  { name: "parsers", packages: ["yaml", "js-yaml", "json5", "toml", "smol-toml"], quotes: "text" },
  { name: "parsers of URLs", packages: ["git-url-parse", "parse-url"], quotes: "URL" },
];
