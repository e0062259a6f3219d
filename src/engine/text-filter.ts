import type { TransformName } from "../report/report.js";

/** A word that every way of obtaining an error, or of naming a likely one, leaves in the text. */
const errorSource =
  /\bcatch\b|\.then\b|\b_?(?:ex|exc|er|err|error|exception|cause|reason)\d?\b|\.message\b|["']error["']|[:<|] *[\w.]*(?:Error|Exception|Fault)\b|\b[a-z]\w*(?:Err|Error|Exception)\b|\bstack\b|[( ]e[,)]/;
const construction = /\bnew\s|Error\s*\(|\berrorf\b|\bthrow\b|\breject\b|\bsuper\b/;

const tests: Record<TransformName, (text: string, widen: boolean) => boolean> = {
  is: (text, widen) =>
    (/\bmessage\b|\bstack\b|\bcatch\b|\berr(?:or)?\b/.test(text) &&
      /\.(?:includes|indexOf|lastIndexOf|search|startsWith|endsWith|test|match|exec|has)\b|[=!]=|\bswitch\b/.test(
        text,
      )) ||
    (widen && text.includes("code")),
  as: (text) => text.includes("instanceof"),
  errorf: (text) => construction.test(text) && errorSource.test(text),
  join: (text) => text.includes("AggregateError") || (/\.\s*join\b/.test(text) && construction.test(text)),
};

/** A cheap test that is true of every file with a site, so that most others are never parsed. */
export function mayHoldSite(text: string, transforms: readonly TransformName[], widen: boolean): boolean {
  return transforms.some((name) => tests[name](text, widen)) || text.includes("errmod-ignore");
}
