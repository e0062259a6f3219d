/** Go's error-wrapping protocol: wrap an error with context, then ask the tree what it is or holds. */
export { allAs, as } from "./as.js";
export { errorf } from "./errorf.js";
export { is } from "./is.js";
export { join, joinWith } from "./join.js";
export { sentinel } from "./sentinel.js";
export { all, split, unwrap } from "./tree.js";
export { wrap } from "./wrap.js";

export type { Match, Matcher } from "./as.js";
export type { Operands } from "./errorf.js";
export type { JoinError } from "./join.js";
export type { SentinelOptions } from "./sentinel.js";
