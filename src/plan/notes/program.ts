import type { Site } from "../../edits/site.js";

/** The code of a package that meets its errors, and the sites at which those gain a link. */
export interface Program {
  root: string;
  sites: Site[];
  has(path: string): boolean;
}
