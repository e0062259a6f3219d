// The form of the table of libraries. A row is exact: its calls fail with nothing else, unless it `isPartial`.
import type { Input } from "../secrets.js";

export interface Library {
  name: string;
  /** One that ends in `*` stands for all that start so. "" stands for the globals. */
  packages: string[];
  /** Its errors hold the request, the query or the command that failed. */
  holdsInput?: boolean;
  /** What their messages quote. */
  quotes?: Input;
  /** The members and options by which a project gives a client code that may throw. */
  hooks?: ReadonlySet<string>;
  /** The names of packages that do the same. */
  plugins?: RegExp;
  /** The first that fits a call counts. */
  rows?: Row[];
}

export interface Row extends Failures {
  /** Tells it from the library's other rows. */
  name?: string;
  /** Fits the path of what is called, such as `.create().get`. See `Trail`. */
  calls: RegExp;
  /** Fits some of the steps in that path, also of a call that is known only by its form. */
  steps?: RegExp;
  /** The last name in that path is one of these. */
  methods?: ReadonlySet<string>;
  /** The first version that does as this row says, or that of each package. */
  since?: string | Record<string, string>;
  /** The first that no longer does. */
  before?: string;
  /** The project depends on one of these packages, and on none of those. */
  beside?: ReadonlySet<string>;
  notBeside?: ReadonlySet<string>;
  /** The call or its client is given this. */
  option?: [key: string, value: string | number];
  /** The call throws at once, and does not reject. */
  isSync?: boolean;
  /** The options that may abort the call. It then fails with the signal's reason. */
  abortedBy?: ReadonlySet<string>;
  /** It fails with other errors too: a dependency's, or also the project's own. */
  isPartial?: "dependency" | "own";
}

export interface Failures {
  wrapped?: Chain[];
  bare?: Known[];
}

/** The outermost wrapper may also arrive with something else in it. */
export interface Chain {
  errors: Known[];
  /** Innermost first. */
  wrappers: Wrapper[];
  /** The field that holds the inner error, if that is not `cause`. */
  unfollowed?: string;
}

export interface Wrapper extends Known {
  /** Whether the inner error's text is in its message. */
  hasText: boolean;
}

/** What a check can see of a library's error. `Raised` says what each part means. */
export interface Known {
  label?: string;
  /** Every name by which `instanceof` or a guard knows it. The first is its `name`, unless `fields` has one. */
  classes: string[];
  mayBe?: RegExp;
  /** A field that is always undefined is left out. A dotted key is a field of a field, which may have others. */
  fields?: Record<string, string | number | RegExp | undefined>;
  isOpen?: boolean;
  lacks?: ReadonlySet<string>;
  says?: RegExp;
  quotesConstraint?: boolean;
  isSerialisable?: boolean;
  isVague?: boolean;
  isAnything?: boolean;
  isCommon?: boolean;
  isControl?: boolean;
  /** It is no Error, and has only its `fields`. */
  isPlain?: boolean;
  /** It takes a signal of this kind. */
  signal?: "controller" | "timeout";
}
