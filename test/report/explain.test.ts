import { format } from "prettier";
import { expect, test } from "vitest";
import { reasons } from "../../src/edits/reasons.js";
import { memoryHost } from "../../src/host/memory.js";
import { examples } from "../../src/report/examples.js";
import { explainReason, listReasons, reasonIds } from "../../src/report/explain.js";
import { transformNames } from "../../transforms/rules.js";
import { dryRun } from "../projects/plan.js";

test("docs/reasons.md follows the catalogue", async () => {
  const page = [
    "# Reasons",
    "Each site that errmod leaves is reported with one of these ids, which stay the same between versions. " +
      "`errmod explain <reason>` also says why, and gives an example.",
    "<!-- Written from src/edits/reasons.ts by `npx vitest run test/report/explain.test.ts -u`. -->",
    ...reasonIds.flatMap((id) => [`## ${id}`, `${reasons[id].summary}. ${reasons[id].advice}`]),
  ];
  await expect(await format(page.join("\n\n"), { parser: "markdown" })).toMatchFileSnapshot(
    "../../docs/reasons.md",
  );
});

test.each(reasonIds)("%s is listed and explained", (id) => {
  expect(listReasons()).toMatch(new RegExp(`^${id} +\\S`, "m"));
  expect(explainReason(id)).toContain(reasons[id].why);
  expect(explainReason(id)).toContain(reasons[id].advice);
  // The formats put their own full stop after it.
  expect(reasons[id].summary).not.toMatch(/\.$/);
});

/** These need another file, a setting, or code around them that the example leaves out. */
const notInOneSnippet =
  /^(unknown-encoding|missing-link|translated|old-runtime|sentinel-unproven|classic-script|no-runtime|compared-in-test|few-sites|not-in-image|migration|loaded-alone|not-shipped|checked-copy|automock|needs-runtime|overlap|declined|new-diagnostic|not-written)$/;

test.each(reasonIds.filter((id) => !notInOneSnippet.test(id)))(
  "the example of %s is such a site, until it is finished",
  (id) => {
    const reasonsIn = (code: string): unknown[] => {
      const text = `import { as, errorf, is, join, seal, wrap } from "errmod/runtime";
      class HttpError extends Error {}
      export function run() { try { work(); } catch (e) {\n${code}\n} }`;
      const host = memoryHost([
        ["/app/package.json", "{}"],
        ["/app/a.ts", text],
      ]);
      return dryRun(["a.ts"], "/app", {
        host,
        transforms: transformNames.filter((name) => name !== "cause" || id !== "cut-message"),
        isUnseen: true,
        widen: /^(outer-error|inner-message|inexact-check|unfit-guard)$/.test(id),
      }).sites.map(({ reason }) => reason);
    };
    const [before, after] = examples[id];
    expect(reasonsIn(before)).toContain(id);
    expect(reasonsIn(after)).not.toContain(id);
  },
);
