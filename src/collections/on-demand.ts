import { createRequire } from "node:module";
import { lazy } from "./memo.js";

/** A library that is loaded when it is first used. A run that the cache answers is over in the time that a few take. */
export function onDemand<Library>(name: string): () => Library {
  return lazy(() => createRequire(import.meta.url)(name) as Library);
}
