import type { Site } from "../../edits/site.js";
import type { Range } from "../../types/questions.js";

/** The code of a package that meets its errors, and the sites at which those gain a link. */
export interface Program {
  /** Its files are among these. */
  range: Range;
  sites: Site[];
  has(path: string): boolean;
}
