// A cheap test for the files that may hold a site, so that most others are never parsed.

import { transforms } from "../../transforms/index.js";
import type { TransformName } from "../../transforms/rules.js";
import type { TransformOptions } from "../edits/site.js";

export interface SearchSettings extends TransformOptions {
  transforms: readonly TransformName[];
  /** False parses every file, to show that the text filter loses nothing. */
  textFilter?: boolean;
  /** Count the sites of `cause`, which is not being run. */
  countsDropped?: boolean;
}

/** A line that is all comment. One that has code after the comment's end, or a `${`, may be more. */
const commentLine = /^[ \t]*(\/\/|\/?\*+ )(?!.*(\*\/[ \t]*\S|\$\{)).*/;

/** A line that is one string of several words, and the name of an imported module. */
const stringLine = /^[ \t]*(\w+: )?("(?=[^"\n]* )([^"\\$\n]|\\.)*"|'(?=[^'\n]* )([^'\\$\n]|\\.)*')[ ,+]*$/;
const specifier = /(from |require\()["'][\w@./-]+["']/;
const prose = new RegExp([commentLine, stringLine, specifier].map(({ source }) => source).join("|"), "gm");

/** A text without the parts that are sure to be no code. */
export function codeOf(source: string): string {
  return source.replace(prose, "");
}

export function mayHoldSite(source: string, settings: SearchSettings, code = codeOf(source)): boolean {
  return (
    source.includes("errmod-ignore") ||
    searched(settings).some((name) => transforms[name].mayHoldSite(code, settings))
  );
}

export function searched({ transforms, countsDropped }: SearchSettings): readonly TransformName[] {
  return countsDropped && !transforms.includes("cause") ? [...transforms, "cause"] : transforms;
}
