// The part of the command line that needs the compiler. It is loaded only when there is work for it.
export { migrateFiles } from "../index.js";
export { review } from "./review.js";
export { runRuntime } from "./runtime.js";
export { runTighten } from "./tighten.js";
export { explainSite } from "./explain-site.js";
