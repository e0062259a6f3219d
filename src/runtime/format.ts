/** The whole tree as text for people, and as data for another thread or process. */
export { detail } from "./detail.js";
export { fromJSON, toJSON } from "./json.js";

export type { FieldOptions } from "./fields.js";
export type { ErrorJSON } from "./json.js";
