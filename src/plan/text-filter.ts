// A cheap test for the files that may hold a site, so that most others are never parsed.

import { transforms } from "../../transforms/index.js";
import type { RuleName } from "../../transforms/rules.js";
import type { CodeIndex } from "../code-index/code-index.js";
import type { Transform, TransformOptions } from "../edits/site.js";
import { mayCount } from "./state.js";

export interface SearchSettings extends TransformOptions {
  transforms: readonly RuleName[];
  /** False parses every file, to show that the text filter loses nothing. */
  textFilter?: boolean;
  /** Count the sites of `cause`, which is not being run. */
  countsDropped?: boolean;
  /** The sites are only reported, with the state of the code. */
  isVetting?: boolean;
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

/** With `file`, the rules may also ask what other files declare. */
export function mayHoldSite(
  source: string,
  settings: SearchSettings,
  code = codeOf(source),
  file?: { path: string; index: CodeIndex },
): boolean {
  const mayHold = ({ mayHoldSite, mayMatter }: Transform): boolean =>
    mayHoldSite(code, settings) && (!file || !mayMatter || mayMatter(file.path, file.index));
  return (
    source.includes("errmod-ignore") ||
    searched(settings).some((name) => mayHold(transforms[name])) ||
    (settings.isVetting === true && mayCount(code))
  );
}

export function searched({ transforms, countsDropped }: SearchSettings): readonly RuleName[] {
  return countsDropped && !transforms.includes("cause") ? [...transforms, "cause"] : transforms;
}
