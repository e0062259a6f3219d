// What the name of a method that can't be read says of its failures.
import { names, stringMethods } from "./names.js";

/** Methods that hardly anything but a string, an array, a date or a pattern has. */
export const quietMethods = new Set([
  ...stringMethods,
  ...names(
    "includes indexOf startsWith endsWith split match test slice concat push unshift pop shift map flatMap flat filter forEach some every reduce getTime",
  ),
]);

/** Methods of the language's collections. Others of these names give a promise. */
export const collectionMethods = names(
  "get set has add delete find findIndex sort keys values entries at append",
);

/** The methods that read the body of a request or a response. */
export const bodyReaders = names(
  "json text formData arrayBuffer blob transformToString transformToByteArray",
);

/** What a server calls its answer to a request. */
export const responseNames = names("res response reply NextResponse Response");

/** Calls that tell a monitor of an error, and do no more with it. */
export const reportingCalls = names("captureException recordException noticeError");

/** The words of the functions that are there to throw at bad input. */
export const checkingWords = names(
  "parse validate verify decode decrypt assert check ensure load compile require",
);
