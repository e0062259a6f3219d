import type { Transform } from "../src/analysis/finding.js";
import type { TransformName } from "../src/report/report.js";
import { as } from "./as.js";
import { errorf } from "./errorf.js";
import { is } from "./is.js";
import { join } from "./join.js";

export const transforms: Record<TransformName, Transform> = { is, as, errorf, join };
