// The review page, in Chromium. SCREENSHOTS names a folder for pictures.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { afterAll, expect, test } from "vitest";
import { checking, errmod, wrapping } from "../cli/errmod.js";
import { type Files, project, writeFiles } from "../package/project.js";
import { launch } from "./browser.mjs";

const browser = await launch();
afterAll(() => browser.close());

async function show(dir: string, ...args: string[]): Promise<{ page: Page; events: string[] }> {
  writeFiles(dir, { "review.html": errmod(dir, ...args, "--format", "html").stdout });
  const page = await browser.newPage({ viewport: { width: 1200, height: 900 } });
  const events: string[] = [];
  page.on(
    "request",
    (request) => void (request.url().includes("/review.html") || events.push(request.url())),
  );
  page.on("console", (message) => events.push(message.text()));
  page.on("pageerror", (error) => events.push(error.message));
  await page.goto(pathToFileURL(join(dir, "review.html")).href);
  return { page, events };
}

const mill = (own: Files = files): string =>
  project({ "package.json": { name: "mill", type: "module" }, ...own });
const open = (own?: Files) => show(mill(own), "migrate", "--all", "--dry-run");

const hostile = "</pre><img src=x onerror=alert(1)><script>alert(2)</script>";
const files = {
  "src/load.js": wrapping("load") + wrapping("odd").replace("odd: ", hostile + "x".repeat(900)),
  "src/<b>net.js":
    checking("check").replace('includes("hang up")', "match(/hang +up/) !== null") +
    checking("exact", { exact: true }),
  "src/faults.js": "export class JamError extends Error {\n  constructor(text) {\n    super(text);\n  }\n}\n",
  "src/feed.js": `import { JamError } from "./faults.js";

function pull() {
  throw new JamError("jam");
}

function feed() {
  try {
    pull();
  } catch (e) {
    throw new Error("feed: " + e.message);
  }
}

export function run(step) {
  try {
    feed();
  } catch (e) {
    if (e instanceof JamError) return 0;
  }
  try {
    step();
  }
  catch {
    throw new JamError("stuck");
  }
}
`,
  "src/quiet.js": wrapping("quiet").replace("    throw", "    // errmod-ignore: it holds a key\n    throw"),
};
const shown = (page: Page): Promise<string[]> => page.locator("article:not([hidden]) h4 a").allTextContents();
const focused = (page: Page): Promise<unknown> => page.locator(":focus h4 a").textContent();

test("every changed line of the diff is on the page, whole and in its file, and nothing else is marked as one", async () => {
  const dir = mill();
  const patches = errmod(dir, "migrate", "--all", "--dry-run")
    .stdout.split(/^diff --git /m)
    .slice(1);
  const expected = patches.map((patch) => [
    /^\+\+\+ b\/(.*)/m.exec(patch)![1],
    patch.slice(patch.indexOf("\n@@")).match(/^[-+].*/gm),
  ]);
  const { page, events } = await show(dir, "migrate", "--all", "--dry-run");
  const found = await page.$$eval(".file:has(ins)", (sections) =>
    sections.map((section) => [
      section.dataset.file,
      [...section.querySelectorAll("del, ins")].map(
        (row) => (row.matches("ins") ? "+" : "-") + row.textContent,
      ),
    ]),
  );
  expect(Object.fromEntries(found)).toEqual(Object.fromEntries(expected));
  expect(Object.keys(Object.fromEntries(found))).toEqual(
    expect.arrayContaining(["src/faults.js", "src/errmod/index.js", "src/errmod/sentinels.js"]),
  );
  expect([
    await page.locator("img, main b:text('net')").count(),
    await page.locator("script").count(),
    events,
  ]).toEqual([0, 1, []]);
});

test("it names the project, and puts under each site why it is safe, left or ignored", async () => {
  const { page } = await open();
  const card = (place: string, status: string) =>
    page.locator(`article[data-status=${status}]`, { hasText: place });
  expect(await page.title()).toContain("mill");
  expect(await card("load.js:5", "edit").textContent()).toContain("the same message");
  expect(
    await card("load.js:5", "edit").evaluate((each) => each.previousElementSibling.textContent),
  ).toContain('errorf("load: %w", e)');
  expect(await card("feed.js:25", "edit").locator("p a").textContent()).toBe("src/faults.js:1");
  expect(await card("net.js:12", "left").textContent()).toContain("--widen");
  expect(await card("quiet.js:6", "ignored").textContent()).toContain("it holds a key");
  expect(await card("feed.js:19", "bug").locator("pre").allTextContents()).toEqual([
    'throw new JamError("jam");',
    'throw new Error("feed: " + e.message);',
  ]);
  expect(await page.locator("details:has(summary:text('Sentinels'))").textContent()).toMatch(
    /fits \/hang \+up\/.*Checked at src\/<b>net.js:5/,
  );
});

test("vet's page has its findings, each with its path", async () => {
  const { page } = await show(mill(), "vet");
  expect(await shown(page)).toEqual(["src/feed.js:19"]);
  expect(await page.locator("article li code:first-child").allTextContents()).toEqual([
    "src/feed.js:4",
    "src/feed.js:11",
  ]);
});

test("with a baseline, its figures still agree", async () => {
  const dir = mill();
  errmod(dir, "migrate", "--baseline", "known.json", "--update-baseline");
  const { page } = await show(dir, "migrate", "--baseline", "known.json", "--check");
  const [, count] = /Would convert (\d+)/.exec((await page.locator("header").textContent())!)!;
  expect(await page.locator("option[value=edit]").textContent()).toBe(`Edits (${count})`);
});

test("the filter finds by file, line, code and status, and its counts follow it", async () => {
  const { page } = await open();
  const search = page.getByLabel("Search");
  await search.fill("load");
  expect(await shown(page)).toEqual(["src/load.js:5", "src/load.js:12"]);
  expect(await page.locator("[name=rule] option").allTextContents()).toEqual(
    expect.arrayContaining(["errorf (2)", "is (0)"]),
  );
  expect((await page.locator("article:not([hidden])").first().boundingBox())!.y).toBeLessThan(800);
  await search.fill("src/load.js:12:11");
  expect(await shown(page)).toEqual(["src/load.js:12"]);
  await search.fill('errorf("feed');
  expect(await shown(page)).toContain("src/feed.js:11");
  await search.fill('=== "hang');
  expect(await shown(page)).toEqual(["src/<b>net.js:12"]);
  await page.getByLabel("Status").selectOption("edit");
  await page.getByRole("button", { name: "Clear the filter" }).click();
  expect(await search.inputValue()).toBe("");
  await page.getByLabel("Status").selectOption("ignored");
  expect(await shown(page)).toEqual(["src/quiet.js:6"]);
});

test("keys keep their place, and Back restores the filter with what it shows", async () => {
  const { page } = await open();
  const all = await shown(page);
  await page.keyboard.type("jjjk");
  expect(await focused(page)).toBe(all[1]);
  await page.evaluate("document.activeElement.blur()");
  await page.keyboard.type("j");
  expect(await focused(page)).toBe(all[2]);

  await page.keyboard.type("/load");
  await page.keyboard.press("Enter");
  await page.keyboard.type("j");
  expect(await focused(page)).toBe("src/load.js:12");
  await page.keyboard.press("Escape");
  expect([await shown(page), await focused(page)]).toEqual([all, "src/load.js:12"]);
  await page.goBack();
  await expect.poll(() => shown(page)).toEqual(["src/load.js:5", "src/load.js:12"]);
  expect(await page.getByLabel("Search").inputValue()).toBe("load");

  await page.keyboard.type("/feed");
  await page.locator("article p a", { hasText: "faults.js:1" }).click();
  expect([await shown(page), await focused(page)]).toEqual([all, "src/faults.js:1"]);
  const [bar, target] = await Promise.all(["form", ":focus"].map((each) => page.locator(each).boundingBox()));
  expect(target!.y).toBeGreaterThan(bar!.y + bar!.height);
  await page.goBack();
  await expect.poll(() => page.getByLabel("Search").inputValue()).toBe("feed");
  await page.getByLabel("Search").press("Escape");
  expect(await shown(page)).toEqual(all);
});

test.for([
  ["light", 1200],
  ["dark", 1200],
  ["light", 360],
] as const)("it follows the %s scheme, and fits a width of %d", async ([colorScheme, width]) => {
  const { page } = await open();
  await page.emulateMedia({ colorScheme });
  await page.setViewportSize({ width, height: 1100 });
  await page.$$eval("details", (all) => all.forEach((each) => (each.open = true)));
  const [background, scrollWidth] = (await page.evaluate(
    "[getComputedStyle(document.body).backgroundColor, document.documentElement.scrollWidth]",
  )) as [string, number];
  expect(Number(/\d+/.exec(background)?.[0]) < 128).toBe(colorScheme === "dark");
  expect(scrollWidth).toBe(width);
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: join(process.env.SCREENSHOTS, `${colorScheme}-${width}.png`) });
});

test("with 5,000 sites it holds them all, and lays out only those in view", async () => {
  const text = Array.from({ length: 100 }, (_, index) => wrapping(`load${index}`) + "//\n".repeat(3)).join(
    "",
  );
  const { page } = await open(
    Object.fromEntries(Array.from({ length: 50 }, (_, index) => [`src/part${index}.js`, text])),
  );
  const drawn =
    '[...document.querySelectorAll("article")].filter((card) => card.checkVisibility({ contentVisibilityAuto: true })).length';
  expect(await page.evaluate(drawn)).toBeLessThan(200);
  await page.getByLabel("Search").fill("part49");
  expect(await page.locator("output").textContent()).toBe("100 of 5000 shown");
});
