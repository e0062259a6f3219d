import type { Transform, TransformName } from "../src/edits/site.js";
import { as } from "./as/index.js";
import { cause } from "./cause/index.js";
import { errorf } from "./errorf/index.js";
import { is } from "./is/index.js";
import { join } from "./join/index.js";

export const transforms: Record<TransformName, Transform> = { is, as, errorf, join, cause };
