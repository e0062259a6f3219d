// `npm run picture`: draws the review page of the sample application, for the README.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { browsers } from "./browser.mjs";

const root = join(import.meta.dirname, "../..");
const args = [join(root, "bin/errmod.cjs"), "migrate", "src", "--dry-run", "--format", "html"];
const html = execFileSync(process.execPath, args, {
  cwd: join(root, "__testfixtures__/sample-app"),
  encoding: "utf8",
});

const browser = await browsers.Chromium();
const page = await browser.newPage();
await page.setViewport({ width: 1200, height: 1270 });
await page.setContent(html);
await page.screenshot({ path: join(root, "docs/review-page.png") });
await browser.close();
