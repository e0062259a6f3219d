// What code that can't be read does with an error or its text, by its name. A verb is the first word of a name.
import { names } from "./names.js";

export const textMembers = names("message stack toString");

export const searchingMembers = names("includes indexOf startsWith endsWith test search length");
export const capturingMethods = names("match matchAll exec");
export const cuttingMethods = names("split slice substring substr replace replaceAll at charAt");
export const lookupMethods = names("get hasOwn hasOwnProperty");

export const casingMethods = new Map<string, "lower" | "upper">([
  ["toLowerCase", "lower"],
  ["toLocaleLowerCase", "lower"],
  ["toUpperCase", "upper"],
  ["toLocaleUpperCase", "upper"],
]);

export const askingVerbs = names("is has matches");
export const parsingVerbs = names("parse extract");

/** After an asking verb, these ask what type a value has. */
export const typeWords = names("string empty nil defined array object");

/** Functions that give their argument's text, and the last words of others. */
export const printingCalls = names("String stringify inspect format");
export const messageWords = names("message msg");

/** Calls that answer a client or tell a user, and the verbs of others. */
export const showingCalls = names("send json end write alert render toast notify");
export const showingVerbs = names("set show");

/** The words, and pairs of words, of the classes whose message a framework sends to the client. */
export const publicWords = names(
  "http https public user_facing user_input bad_request not_found forbidden unauthorized conflict",
);

/** Calls that give a yes or a no. */
export const answeringCalls = names("includes startsWith endsWith some test Boolean");

/** Guards of libraries whose names hold no error's. */
export const libraryGuards = names("isInstance isCancel isCancelled isBoom");

/** The words of a function that goes down to an error's causes. */
export const descendingWords = names("cause causes caused unwrap unwrapped root chain");

/** What the messages of the engine's own errors are searched for. */
export const engineWords =
  /cannot (read|set|convert|destructure)|undefined|\bnull\b|is not (a |defined|iterable)|call stack|circular|json|unexpected (token|end)|invalid (time|url|array|string|regular)|(type|range|reference)error/i;

/** A code or a name of the form that Node and the web's standards use. */
export const systemName = /^(E[A-Z]+|(ERR|UND)_\w+|(Abort|Timeout|Syntax|Validation)Error)$/;
