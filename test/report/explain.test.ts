import { format } from "prettier";
import { expect, test } from "vitest";
import { reasons } from "../../src/edits/reasons.js";
import { explainReason, listReasons, reasonIds, reasonsPage } from "../../src/report/explain.js";

test("docs/reasons.md follows the catalogue", async () => {
  await expect(await format(reasonsPage(), { parser: "markdown" })).toMatchFileSnapshot(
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
