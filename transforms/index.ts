import type { Transform } from "../src/edits/site.js";
import { as } from "./as/index.js";
import { cause } from "./cause/index.js";
import { errorf } from "./errorf/index.js";
import { is } from "./is/index.js";
import { join } from "./join/index.js";
import type { TransformName } from "./rules.js";

/** How each rule finds its sites. It is apart from `rules.ts`, which `--help` reads without the compiler. */
export const transforms: Record<TransformName, Transform> = { is, as, errorf, join, cause };
