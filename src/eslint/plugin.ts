// The ESLint plugin: a rule for each transform, and for each of `vet`'s. It reads only a file's text, so any parser will do.
import { resolve } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import {
  isVetRule,
  type RuleName,
  ruleNamed,
  ruleNames,
  rules,
  vetRuleNames,
} from "../../transforms/rules.js";
import { reasons } from "../edits/reasons.js";
import { relativePath } from "../host/paths.js";
import { hasSourceExtension, isComponentFile } from "../project/file-kinds.js";
import { hasEdit, type Inspector, inspectorOf, type Item } from "./inspect.js";
import type { Plugin, Rule, RuleContext } from "./types.js";

function createRule(transform: RuleName): Rule {
  const { summary, isDefault, fixes } = ruleNamed(transform);
  return {
    meta: {
      type: isVetRule(transform) ? "problem" : "suggestion",
      docs: { description: summary, recommended: isDefault },
      fixable: fixes ? "code" : undefined,
      schema: [],
      messages: { convert: "{{text}}", left: "{{text}}" },
    },
    create: (context) => ({ Program: () => lint(context, transform) }),
  };
}

/** The text that is being linted, and the rules that have run on it. */
let last: { filename: string; text: string; transforms: Set<RuleName>; inspect: Inspector } | undefined;

function lint(context: RuleContext, transform: RuleName): void {
  const { cwd, filename, physicalFilename = filename, sourceCode } = context;
  const { text } = sourceCode;
  // A processor's block, as from Markdown, is no file that the command would read.
  if (filename !== physicalFilename || !(hasSourceExtension(filename) || isComponentFile(filename))) return;
  // Each rule runs once on a text, so a rule that comes again shows that the file is being linted anew.
  if (last?.filename !== filename || last.text !== text || last.transforms.has(transform))
    last = {
      filename,
      text,
      transforms: new Set(),
      inspect: inspectorOf({ path: resolve(cwd, filename), text, cwd }),
    };
  last.transforms.add(transform);
  const inspection = last.inspect(transform);
  if (!inspection) return;
  // One fix serves all the file's sites, since each would otherwise add its own import.
  const fixed = inspection.fix(({ line }) => !isDisabled(text, line, context.id));
  const change = fixed.text === undefined ? undefined : changedRange(text, fixed.text);

  for (const site of inspection.sites) {
    const { line, column, endLine = line, endColumn = column } = site;
    const fix = fixed.sites.includes(site) ? change : undefined;
    const sentences = sentencesFor(site, fix !== undefined, relativePath(cwd, resolve(cwd, filename)));
    context.report({
      loc: { start: { line, column: column - 1 }, end: { line: endLine, column: endColumn - 1 } },
      messageId: hasEdit(site) ? "convert" : "left",
      data: { text: sentences.filter(Boolean).join(" ") },
      fix: fix && (() => fix),
    });
  }
}

function sentencesFor(site: Item, hasFix: boolean, file: string): (string | false | undefined)[] {
  const elsewhere = (flag: string): string | false =>
    !hasFix && `The edit needs other files, so run \`errmod migrate ${file}${flag}\`.`;
  if ("rule" in site) return [site.message, site.advice ?? (site.rule === "blind-check" && elsewhere(""))];
  if (site.reason) return [`${reasons[site.reason].summary} (${site.reason}).`, site.advice];
  const { summary, isDefault } = ruleNamed(site.transform);
  return [`${summary}.`, elsewhere(isDefault ? "" : " --all"), site.advice];
}

/** The one replacement that turns a text into another. */
function changedRange(before: string, after: string): { range: [number, number]; text: string } {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head++;
  while (tail < most - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  // Neither end may part a surrogate pair.
  if (/[\ud800-\udbff]/.test(before.charAt(head - 1))) head--;
  if (tail > 0 && /[\udc00-\udfff]/.test(before.charAt(before.length - tail))) tail--;
  return { range: [head, before.length - tail], text: after.slice(head, after.length - tail) };
}

const directive =
  /(?:\/\/|\/\*|<!--)\s*(?:es|ox)lint-(disable-next-line|disable-line|disable|enable)\b(.*?)(?:\s--|\*\/|-->|$)/gm;

/** Whether a comment turns a rule off on a line. The linter drops such a report, but not its part of a shared fix. */
function isDisabled(text: string, line: number, rule: string): boolean {
  let isOff = false;
  for (const { index, 1: kind, 2: rules = "" } of text.matchAll(directive)) {
    if (rules.trim() !== "" && !rules.split(/[\s,]+/).includes(rule)) continue;
    const at = text.slice(0, index).split("\n").length;
    if (at === line - (kind === "disable-next-line" ? 1 : kind === "disable-line" ? 0 : NaN)) return true;
    if (at <= line && (kind === "disable" || kind === "enable")) isOff = kind === "disable";
  }
  return isOff;
}

export const plugin: Plugin = {
  meta: { name: "errmod", version: manifest.version },
  rules: Object.fromEntries(ruleNames.map((name) => [name, createRule(name)])) as Plugin["rules"],
  configs: {
    recommended: {
      name: "errmod/recommended",
      plugins: {},
      rules: Object.fromEntries(
        rules.map(({ name, isDefault }) => [`errmod/${name}`, isDefault ? "error" : "off"]),
      ),
    },
    vet: {
      name: "errmod/vet",
      plugins: {},
      rules: Object.fromEntries(vetRuleNames.map((name) => [`errmod/${name}`, "error"])),
    },
  },
};
for (const config of Object.values(plugin.configs)) config.plugins.errmod = plugin;
