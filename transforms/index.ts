import type { Transform } from "../src/edits/site.js";
import { as } from "./as/index.js";
import { blindCheck } from "./blind-check/index.js";
import { caughtOwnThrow } from "./caught-own-throw/index.js";
import { cause } from "./cause/index.js";
import { deadCheck } from "./dead-check/index.js";
import { droppedCause } from "./dropped-cause/index.js";
import { errorfFormat } from "./errorf-format/index.js";
import { errorf } from "./errorf/index.js";
import { isTarget } from "./is-target/index.js";
import { is } from "./is/index.js";
import { join } from "./join/index.js";
import { lostInLog } from "./lost-in-log/index.js";
import type { RuleName } from "./rules.js";
import { sentinelComparison } from "./sentinel-comparison/index.js";
import { unawaitedInTry } from "./unawaited-in-try/index.js";
import { unlinkedSentinel } from "./unlinked-sentinel/index.js";
import { unusedError } from "./unused-error/index.js";

/** How each rule finds its sites. It is apart from `rules.ts`, which `--help` reads without the compiler. */
export const transforms: Record<RuleName, Transform> = {
  is,
  as,
  errorf,
  join,
  cause,
  "blind-check": blindCheck,
  "dead-check": deadCheck,
  "lost-in-log": lostInLog,
  "caught-own-throw": caughtOwnThrow,
  "unawaited-in-try": unawaitedInTry,
  "is-target": isTarget,
  "sentinel-comparison": sentinelComparison,
  "errorf-format": errorfFormat,
  "unused-error": unusedError,
  "dropped-cause": droppedCause,
  "unlinked-sentinel": unlinkedSentinel,
};
