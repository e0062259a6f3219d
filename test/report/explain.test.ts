import { format } from "prettier";
import { expect, test } from "vitest";
import { reasons } from "../../src/edits/reasons.js";
import { explainReason, listReasons, reasonIds } from "../../src/report/explain.js";

test("docs/reasons.md follows the catalogue", async () => {
  const page = [
    "# Reasons",
    "Each site that errmod leaves is reported with one of these ids, which keep their meaning between versions. " +
      "`errmod explain <reason>` says why it is left and how to finish it, with an example.",
    "<!-- Written from src/edits/reasons.ts by `npx vitest run test/report/explain.test.ts -u`. -->",
    reasonIds.map((id) => `- \`${id}\`: ${reasons[id].summary}.`).join("\n"),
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
