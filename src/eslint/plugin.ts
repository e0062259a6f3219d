// The ESLint plugin: a rule for each transform, and for each of `vet`'s. It reads only a file's text, so any parser will do.
import { resolve } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import {
  isVetRule,
  type RuleName,
  ruleNamed,
  ruleNames,
  rules,
  transformNames,
  vetRuleNames,
} from "../../transforms/rules.js";
import { getOrCompute } from "../collections/memo.js";
import { reasons } from "../edits/reasons.js";
import { relativePath } from "../host/paths.js";
import { hasSourceExtension, isComponentFile } from "../project/file-kinds.js";
import { siteFailsCheck } from "../report/verdict.js";
import { withProof } from "../report/wording.js";
import { hasEdit, type Inspection, type Inspector, inspectorOf, type Item } from "./inspect.js";
import type { Plugin, Rule, RuleContext } from "./types.js";
import { View, viewOf } from "./view.js";

/** One text of a file, and what the rules that have run on it share. */
interface Linted {
  filename: string;
  path: string;
  view: View;
  inspect: Inspector;
  inspections: Map<RuleName, Inspection | undefined>;
  rules: Set<string>;
}

let last: Linted | undefined;

function lintedBy(rule: string, context: RuleContext): Linted | undefined {
  const { cwd, filename, physicalFilename = filename, sourceCode } = context;
  // A processor's block, as from Markdown, is no file that the command would read.
  if (filename !== physicalFilename || !(hasSourceExtension(filename) || isComponentFile(filename)))
    return undefined;
  // Each rule runs once on a text, so a rule that comes again shows that the file is being linted anew.
  if (last?.filename !== filename || last.view.part !== sourceCode.text || last.rules.has(rule)) {
    const path = resolve(cwd, filename);
    const view = viewOf(path, sourceCode.text);
    const inspect = inspectorOf({ path, text: view.whole, cwd });
    last = { filename, path, view, inspect, inspections: new Map(), rules: new Set() };
  }
  last.rules.add(rule);
  return last;
}

function failsCheck(item: Item): boolean {
  return "rule" in item || siteFailsCheck(item, { mode: "check" });
}

/** A linter's rule has one severity, so the sites that fail a check and the others have different rules. */
function report(context: RuleContext, linted: Linted, transform: RuleName, isFailing: boolean): void {
  const { path, view, inspect, inspections, rules } = linted;
  const inspection = getOrCompute(inspections, transform, () => inspect(transform, rules.has(transform)));
  const sites = inspection?.sites.filter((site) => failsCheck(site) === isFailing) ?? [];
  // Each site has its own fix, so the linter drops that with a report that a comment disables.
  const fixes = sites.some(hasEdit) ? inspection!.fixes() : undefined;

  for (const site of sites) {
    const { line, column, endLine = line, endColumn = column } = site;
    const [start, end] = [view.positionOf(line, column), view.positionOf(endLine, endColumn)];
    if (!start || !end) continue;
    const own = fixes?.get(site);
    const fix = typeof own === "object" ? view.fixOf(own) : undefined;
    const isElsewhere = own === "elsewhere" || (typeof own === "object" && !fix);
    const sentences = sentencesFor(site, isElsewhere, relativePath(context.cwd, path));
    context.report({
      loc: { start, end },
      messageId: hasEdit(site) ? "convert" : "left",
      data: { text: sentences.filter(Boolean).join(" ") },
      // The repair of a bug changes what the code does, which is for a person to choose.
      ...(fix &&
        ("rule" in site ? { suggest: [{ messageId: "repair", fix: () => fix }] } : { fix: () => fix })),
    });
  }
}

function sentencesFor(site: Item, isElsewhere: boolean, file: string): (string | false | undefined)[] {
  const elsewhere = (command: string, flag: string): string | false =>
    isElsewhere && `The edit needs other files, so run \`errmod ${command} ${file}${flag}\`.`;
  if ("rule" in site) return [withProof(site), site.advice ?? elsewhere("vet", " --fix")];
  if (site.reason) return [`${reasons[site.reason].summary} (${site.reason}).`, site.advice];
  const { summary, isDefault } = ruleNamed(site.transform);
  return [`${summary}.`, elsewhere("migrate", isDefault ? "" : " --all"), site.advice];
}

function metaOf(description: string, isBug: boolean, fixes: boolean, recommended: boolean): Rule["meta"] {
  return {
    type: isBug ? "problem" : "suggestion",
    docs: { description, recommended },
    fixable: fixes && !isBug ? "code" : undefined,
    hasSuggestions: fixes && isBug,
    schema: [],
    messages: {
      convert: "{{text}}",
      left: "{{text}}",
      repair: "Repair it, which changes what the code does.",
    },
  };
}

function ownRule(name: RuleName): Rule {
  const { summary, isDefault, fixes } = ruleNamed(name);
  return {
    meta: metaOf(summary, isVetRule(name), fixes, isDefault || isVetRule(name)),
    create: (context) => ({
      Program() {
        const linted = lintedBy(name, context);
        if (linted) report(context, linted, name, true);
      },
    }),
  };
}

/** A rule for what the transforms' own rules pass over. It runs last, and so knows which of those are on. */
function sharedRule(
  description: string,
  isFailing: boolean,
  chosen: (transform: RuleName, on: Set<string>) => boolean,
): Rule {
  return {
    meta: metaOf(description, false, isFailing, true),
    create: (context) => ({
      "Program:exit"() {
        const linted = lintedBy(context.id, context);
        for (const name of transformNames)
          if (linted && chosen(name, linted.rules)) report(context, linted, name, isFailing);
      },
    }),
  };
}

const vetConfig = Object.fromEntries(vetRuleNames.map((name) => [`errmod/${name}`, "error" as const]));

export const plugin: Plugin = {
  meta: { name: "errmod", version: manifest.version },
  rules: {
    ...(Object.fromEntries(ruleNames.map((name) => [name, ownRule(name)])) as Record<RuleName, Rule>),
    left: sharedRule(
      "errmod leaves a site as it is, and says why",
      false,
      (name, on) => on.has(name) || !ruleNamed(name).isDefault,
    ),
    configured: sharedRule(
      "A transform that errmod.config.json turns on can convert a site",
      true,
      (name, on) => !on.has(name) && !ruleNamed(name).isDefault,
    ),
  },
  configs: {
    recommended: {
      name: "errmod/recommended",
      plugins: {},
      rules: {
        ...Object.fromEntries(
          rules.map(({ name, isDefault }) => [`errmod/${name}`, isDefault ? "error" : "off"]),
        ),
        "errmod/configured": "error",
        "errmod/left": "warn",
        ...vetConfig,
      },
    },
    vet: { name: "errmod/vet", plugins: {}, rules: vetConfig },
  },
};
for (const config of Object.values(plugin.configs)) config.plugins.errmod = plugin;
