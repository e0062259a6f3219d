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
import { View, viewOf } from "./view.js";

/** The repair of a blind check makes a branch run that never did, which is for a person to choose. */
function isSuggested(transform: RuleName): boolean {
  return transform === "blind-check";
}

function createRule(transform: RuleName): Rule {
  const { summary, isDefault, fixes } = ruleNamed(transform);
  return {
    meta: {
      type: isVetRule(transform) ? "problem" : "suggestion",
      docs: { description: summary, recommended: isDefault },
      fixable: fixes && !isSuggested(transform) ? "code" : undefined,
      hasSuggestions: isSuggested(transform),
      schema: [],
      messages: { convert: "{{text}}", left: "{{text}}", search: "Search the causes of the error too." },
    },
    create: (context) => ({ Program: () => lint(context, transform) }),
  };
}

/** The text that is being linted, and the rules that have run on it. */
let last: { filename: string; view: View; transforms: Set<RuleName>; inspect: Inspector } | undefined;

function lint(context: RuleContext, transform: RuleName): void {
  const { cwd, filename, physicalFilename = filename, sourceCode } = context;
  // A processor's block, as from Markdown, is no file that the command would read.
  if (filename !== physicalFilename || !(hasSourceExtension(filename) || isComponentFile(filename))) return;
  const path = resolve(cwd, filename);
  // Each rule runs once on a text, so a rule that comes again shows that the file is being linted anew.
  if (last?.filename !== filename || last.view.part !== sourceCode.text || last.transforms.has(transform)) {
    const view = viewOf(path, sourceCode.text);
    last = { filename, view, transforms: new Set(), inspect: inspectorOf({ path, text: view.whole, cwd }) };
  }
  last.transforms.add(transform);
  const { view } = last;
  const inspection = last.inspect(transform);
  if (!inspection) return;
  // Each site has its own fix, so the linter drops that with a report that a comment disables.
  const fixes = inspection.fixes();

  for (const site of inspection.sites) {
    const { line, column, endLine = line, endColumn = column } = site;
    const [start, end] = [view.positionOf(line, column), view.positionOf(endLine, endColumn)];
    if (!start || !end) continue;
    const own = fixes.get(site);
    const fix = typeof own === "object" ? view.fixOf(own) : undefined;
    const isElsewhere = own === "elsewhere" || (typeof own === "object" && !fix);
    const sentences = sentencesFor(site, isElsewhere, relativePath(cwd, path));
    context.report({
      loc: { start, end },
      messageId: hasEdit(site) ? "convert" : "left",
      data: { text: sentences.filter(Boolean).join(" ") },
      ...(fix &&
        (isSuggested(transform)
          ? { suggest: [{ messageId: "search", fix: () => fix }] }
          : { fix: () => fix })),
    });
  }
}

function sentencesFor(site: Item, isElsewhere: boolean, file: string): (string | false | undefined)[] {
  const elsewhere = (command: string, flag: string): string | false =>
    isElsewhere && `The edit needs other files, so run \`errmod ${command} ${file}${flag}\`.`;
  if ("rule" in site) return [site.message, site.advice ?? elsewhere("vet", " --fix")];
  if (site.reason) return [`${reasons[site.reason].summary} (${site.reason}).`, site.advice];
  const { summary, isDefault } = ruleNamed(site.transform);
  return [`${summary}.`, elsewhere("migrate", isDefault ? "" : " --all"), site.advice];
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
