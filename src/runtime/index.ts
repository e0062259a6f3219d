/** Go's error-wrapping protocol: wrap an error with context, then ask the tree what it is or holds. */
export { allAs, as } from "./core/as.js";
export { errorf } from "./core/errorf.js";
export { is } from "./core/is.js";
export { join, joinWith } from "./core/join.js";
export { seal } from "./core/seal.js";
export { sentinel } from "./core/sentinel.js";
export { all, split, unwrap } from "./core/tree.js";
export { wrap } from "./core/wrap.js";

export type { Match, Matcher } from "./core/as.js";
export type { Operands } from "./core/errorf.js";
export type { JoinError } from "./core/join.js";
export type { SentinelOptions } from "./core/sentinel.js";
