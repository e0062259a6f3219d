// The review page, in the Chromium that is on the path or in CHROMIUM. SCREENSHOTS names a folder for pictures.
import { execSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Page, chromium } from "playwright-core";
import { afterAll, expect, test } from "vitest";
import { checking, wrapping } from "../cli/errmod.js";
import { type Files, errmod, node, project } from "../package/project.js";

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execSync("command -v chromium", { encoding: "utf8" }).trim(),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
});
afterAll(() => browser.close());

async function open(files: Files): Promise<{ page: Page; events: string[] }> {
  const dir = project({ "package.json": { type: "module" }, ...files });
  node(dir, errmod, "migrate", "--format", "html", "--report", "review.html");
  const page = await browser.newPage({ viewport: { width: 1200, height: 900 } });
  const events: string[] = [];
  page.on(
    "request",
    (request) => void (request.url().endsWith("/review.html") || events.push(request.url())),
  );
  page.on("console", (message) => events.push(message.text()));
  page.on("pageerror", (error) => events.push(error.message));
  await page.goto(pathToFileURL(join(dir, "review.html")).href);
  return { page, events };
}

const hostile = "</pre><img src=x onerror=alert(1)><script>alert(2)</script>";
const files = {
  "src/load.js": wrapping("load") + wrapping("odd").replace("odd: ", hostile),
  "src/<b>net.js": checking("check") + checking("exact", { exact: true }),
  "src/line.js":
    'export function drop() {\n  throw new Error("socket hang up");\n}\nexport const inner = (e) => e.cause;\n',
};
const shown = (page: Page): Promise<string[]> =>
  page.locator("article[data-file]:not([hidden]) h3 code").allTextContents();

test("it shows edits, sites left and sentinels, with the user's code as text, and asks for nothing", async () => {
  const { page, events } = await open(files);
  await expect(page.locator("header").textContent()).resolves.toContain("Converted 3 sites");
  const edit = page.locator("#edits article", { hasText: "load.js:5" });
  expect(await edit.locator("pre").allTextContents()).toEqual([
    'throw new Error("load: " + e.message);',
    'throw errorf("load: %w", e);',
  ]);
  expect(await page.locator("#edits").textContent()).toContain(hostile);
  expect(await page.locator("#left").textContent()).toContain("--widen");
  expect(await page.locator("#sentinels").textContent()).toMatch(/ErrHangUp[^]*src\/line\.js:2/);
  expect([
    await page.locator("img, main b:text('net')").count(),
    await page.locator("script").count(),
    events,
  ]).toEqual([0, 1, []]);
});

test("it is filtered and walked by keyboard alone", async () => {
  const { page } = await open(files);
  const focused = (): Promise<unknown> => page.locator(":focus h3 code").textContent();
  await page.keyboard.type("/load");
  expect(await shown(page)).toEqual(["src/load.js:5:11", "src/load.js:12:11"]);
  await page.keyboard.press("Escape");
  await page.keyboard.type("jjjk");
  expect(await focused()).toBe("src/load.js:5:11");
  await page.getByLabel("Transform").focus();
  await page.keyboard.press("ArrowDown");
  expect(await shown(page)).toEqual(["src/<b>net.js:5:12", "src/<b>net.js:12:12"]);
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowDown");
  expect(await shown(page)).toEqual(["src/<b>net.js:12:12"]);
  expect(await page.locator("output").textContent()).toBe("1 of 4 sites");
});

test.for([
  ["light", 1200],
  ["dark", 1200],
  ["light", 380],
] as const)("it follows the %s scheme, and fits a width of %d", async ([colorScheme, width]) => {
  const { page } = await open(files);
  await page.emulateMedia({ colorScheme });
  await page.setViewportSize({ width, height: 1100 });
  const [background, scrollWidth] = (await page.evaluate(
    "[getComputedStyle(document.body).backgroundColor, document.documentElement.scrollWidth]",
  )) as [string, number];
  expect(Number(/\d+/.exec(background)?.[0]) < 128).toBe(colorScheme === "dark");
  expect(scrollWidth).toBe(width);
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: join(process.env.SCREENSHOTS, `${colorScheme}-${width}.png`) });
});

test("with 5,000 sites it holds them all, and lays out only those in view", async () => {
  const text = Array.from({ length: 100 }, (_, index) => wrapping(`load${index}`)).join("");
  const { page } = await open(
    Object.fromEntries(Array.from({ length: 50 }, (_, index) => [`src/part${index}.js`, text])),
  );
  const drawn =
    '[...document.querySelectorAll("article")].filter((card) => card.checkVisibility({ contentVisibilityAuto: true })).length';
  expect(await page.evaluate(drawn)).toBeLessThan(200);
  await page.getByLabel("File").fill("part49");
  expect(await page.locator("output").textContent()).toBe("100 of 5000 sites");
});
