// How code spells an HTTP status, and the other fields by which it tells errors apart.
import { names } from "./names.js";

/** By the words of a constant, a class or a function, without a last "error" or "exception". */
export const statusByWords = new Map<string, number>([
  ["bad request", 400],
  ["unauthorized", 401],
  ["payment required", 402],
  ["forbidden", 403],
  ["not found", 404],
  ["method not allowed", 405],
  ["not acceptable", 406],
  ["request timeout", 408],
  ["conflict", 409],
  ["gone", 410],
  ["precondition failed", 412],
  ["payload too large", 413],
  ["unsupported media type", 415],
  ["unprocessable entity", 422],
  ["unprocessable content", 422],
  ["too many requests", 429],
  ["internal", 500],
  ["internal server", 500],
  ["not implemented", 501],
  ["bad gateway", 502],
  ["service unavailable", 503],
  ["gateway timeout", 504],
]);

export const statusFields = names("status statusCode httpStatus httpCode httpStatusCode");

/** The methods by which a response is given its status. */
export const statusMethods = names("status code sendStatus writeHead");

export const codeFields = names("code errorCode");

/** The fields that are taken for each other. */
export const tellingFields = [
  "name",
  ...codeFields,
  ...statusFields,
  ...names("Code type response.status response.statusCode $metadata.httpStatusCode"),
];

/** The names of the errors with which a call is cut short. */
export const abortNames = names("AbortError TimeoutError CanceledError");

/** The words of a code that stands for any failure. */
export const catchAllWords = names("unknown internal unexpected generic");
