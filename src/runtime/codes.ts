/** What a node's `code` and `name` say about it. */
import { get } from "./core/value.js";

/** Winsock errors, which some native drivers pass on untranslated: name, number and portable code. */
const WINSOCK: [string, number, string][] = [
  ["WSAEINTR", 10004, "EINTR"],
  ["WSAEACCES", 10013, "EACCES"],
  ["WSAEMFILE", 10024, "EMFILE"],
  ["WSAEWOULDBLOCK", 10035, "EAGAIN"],
  ["WSAEADDRINUSE", 10048, "EADDRINUSE"],
  ["WSAECONNABORTED", 10053, "ECONNABORTED"],
  ["WSAECONNRESET", 10054, "ECONNRESET"],
  ["WSAENOBUFS", 10055, "ENOBUFS"],
  ["WSAETIMEDOUT", 10060, "ETIMEDOUT"],
  ["WSAECONNREFUSED", 10061, "ECONNREFUSED"],
  ["WSAHOST_NOT_FOUND", 11001, "ENOTFOUND"],
  ["WSATRY_AGAIN", 11002, "EAI_AGAIN"],
];

/** Other codes for a portable one: that of `fs.cp`, and undici's when the other side hangs up. */
const ALIASES: [string, string][] = [
  ["ERR_FS_CP_EEXIST", "EEXIST"],
  ["UND_ERR_SOCKET", "ECONNRESET"],
];

const TIMEOUTS = [
  "ETIMEDOUT",
  "ETIMEOUT", // a DNS query
  "ERR_HTTP_REQUEST_TIMEOUT",
  "ERR_SCRIPT_EXECUTION_TIMEOUT",
  "ERR_SOCKET_CONNECTION_TIMEOUT",
  "ERR_TLS_HANDSHAKE_TIMEOUT",
  "UND_ERR_BODY_TIMEOUT",
  "UND_ERR_CONNECT_TIMEOUT",
  "UND_ERR_HEADERS_TIMEOUT",
];

// libuv spells it with one L, and the DNS resolver with two.
const ABORTS = ["ABORT_ERR", "ECANCELED", "ECANCELLED", "ERR_CANCELED", "UND_ERR_ABORTED"];

/** The node's portable code, or `""`. A numeric `code` is not read: databases use the same numbers. */
export function codeOf(node: unknown): string {
  const code = get(node, "code");
  const errno = get(node, "errno");
  const winsock = WINSOCK.find(([name, number]) => code === name || errno === number || errno === -number);
  const alias = ALIASES.find(([other]) => code === other);
  return winsock ? winsock[2] : alias ? alias[1] : typeof code === "string" ? code : "";
}

/** Whether this node, apart from what it wraps, reports a missed deadline. */
export function timedOut(node: unknown): boolean {
  return (
    get(node, "name") === "TimeoutError" ||
    TIMEOUTS.indexOf(codeOf(node)) >= 0 ||
    axiosEnding(node) === "timeout"
  );
}

/** Whether this node reports an abort that is not known to come from a timeout. */
export function aborted(node: unknown): boolean {
  const ending = axiosEnding(node);
  return ending
    ? ending === "abort"
    : get(node, "name") === "AbortError" || ABORTS.indexOf(codeOf(node)) >= 0;
}

/** axios has one code for its own timeout and a browser's abort, and keeps a signal's reason out of `cause`. */
function axiosEnding(node: unknown): "timeout" | "abort" | undefined {
  if (get(node, "isAxiosError") !== true) return undefined;
  const code = codeOf(node);
  if (code === "ECONNABORTED" && !get(node, "syscall") && !get(get(node, "cause"), "syscall"))
    return get(node, "message") === "Request aborted" ? "abort" : "timeout";
  const reason = get(get(get(node, "config"), "signal"), "reason");
  return code === "ERR_CANCELED" && get(reason, "name") === "TimeoutError" ? "timeout" : undefined;
}
