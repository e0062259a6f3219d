// The errors that many libraries share.
import { names } from "../names.js";
import type { Known, Wrapper } from "./rows.js";

export const anyStatus = /^[1-5]\d\d$/;

/** The form of every code that Node, undici, OpenSSL and zlib give. */
export const systemCode = /^[A-Z][A-Z\d_]+$/;

/** An error whose fields differ from version to version, but for those by which handlers tell errors apart. */
export const varying = { isOpen: true, lacks: names("code status statusCode response") };

/** What a bad argument, a bad answer or a rare failure of the system gives. */
export const otherError: Known = {
  ...varying,
  label: "another error",
  classes: ["Error"],
  mayBe: /^((Type|Range|Syntax|URI|Aggregate)Error|DOMException)$/,
  fields: { name: undefined, code: systemCode },
  isVague: true,
};

/** What `fetch` itself refuses, such as a bad URL. Any code is on its cause. */
export const refusal: Known = {
  label: "another error",
  classes: ["TypeError"],
  fields: { cause: undefined },
  isVague: true,
};

export const networkCode =
  /^(E(CONN(REFUSED|RESET|ABORTED)|NOTFOUND|AI_AGAIN|TIMEDOUT|(HOST|NET)UNREACH|PIPE)|UND_ERR_(SOCKET|(CONNECT|HEADERS)_TIMEOUT)|CERT_HAS_EXPIRED|\w*SELF_SIGNED_CERT\w*|UNABLE_TO_(GET|VERIFY)_\w+|ERR_TLS_CERT_ALTNAME_INVALID)$/;

export const networkError: Known = {
  ...varying,
  label: "the network's error",
  classes: ["Error"],
  mayBe: /^(Aggregate|Socket|Undici)Error$/,
  fields: { code: networkCode },
  says: /\bE(CONN(REFUSED|RESET|ABORTED)?|NOTFOUND|AI_AGAIN|TIMEDOUT|(HOST|NET)UNREACH|PIPE)\b|getaddrinfo|socket hang up|other side closed|self.signed cert|certificate has expired|unable to verify the first/i,
};

/** A socket's own, without those of HTTP and undici. */
export const socketError: Known = {
  ...networkError,
  fields: { code: /^E(CONN(REFUSED|RESET)|NOTFOUND|AI_AGAIN|TIMEDOUT|(HOST|NET)UNREACH|PIPE)$/ },
  says: /\bE(CONN(REFUSED|RESET)?|NOTFOUND|AI_AGAIN|TIMEDOUT|(HOST|NET)UNREACH|PIPE)\b|getaddrinfo/i,
};

/** What Node's `fetch` puts inside `fetchFailed`. */
export const fetchCauses: Known[] = [
  networkError,
  ...["ConnectTimeoutError", "HeadersTimeoutError"].map((name) => ({
    ...varying,
    classes: [name, "UndiciError"],
    fields: { code: /^UND_ERR_(CONNECT|HEADERS)_TIMEOUT$/ },
  })),
];

/** The guard `isNetworkError` takes it. */
export const fetchFailed: Wrapper = {
  classes: ["TypeError"],
  mayBe: /^NetworkError$/,
  fields: { message: "fetch failed", cause: undefined },
  hasText: false,
};

const abort = { classes: ["DOMException"], mayBe: /^(Abort|Timeout)Error$/ };

export const abortError: Known = {
  ...abort,
  label: "the AbortError",
  fields: { name: "AbortError", code: 20 },
  says: /abort/i,
  signal: "controller",
};

export const timeoutError: Known = {
  ...abort,
  label: "the TimeoutError",
  fields: { name: "TimeoutError", code: 23 },
  says: /abort|timeout/i,
  signal: "timeout",
};

export const aborts = [abortError, timeoutError];

export const syntaxError: Known = { classes: ["SyntaxError"], isCommon: true };
