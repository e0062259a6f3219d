// The review page, in Chromium and Firefox. SCREENSHOTS names a folder for pictures.
import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, KeyInput, Page } from "puppeteer-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { checking, errmod, wrapping } from "../cli/errmod.js";
import { type Files, temporaryFolder, writeFiles } from "../package/project.js";
import { browsers } from "./browser.mjs";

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

const gap = "//\n".repeat(10);
const rethrowing = (name: string, error: string): string =>
  `export function ${name}(step) {\n  try {\n    step();\n  } catch (e) {\n    throw ${error};\n  }\n}\n${gap}`;
const times = (count: number, text: (at: number) => string): string =>
  Array.from({ length: count }, (_, at) => text(at)).join("");

/** Many screens of cards. The lines of its class and its imports are far from any card. */
const long = {
  "src/jam.js": `export class JamError extends Error {\n  constructor(text) {\n${gap}    super(text);\n  }\n}\n`,
  "src/make.js": "export function stall(text) {\n  return new RangeError(text);\n}\n",
  "src/belt.js": `import { JamError } from "./jam.js";\n${gap}${times(12, (at) => rethrowing(`belt${at}`, 'new JamError("belt")'))}`,
  "src/check.js": gap + times(12, (at) => checking(`check${at}`, { exact: true }) + gap) + checking("last"),
  "src/load.js": gap + times(12, (at) => wrapping(`load${at}`) + gap),
  "src/stop.js": `import { stall } from "./make.js";\n${rethrowing("stop", 'stall("stop: " + e.message)')}`,
  "src/wide.js": `${gap}${checking("wide").replace('e.message.includes("hang up")', `e.message === "${"far ".repeat(40)}original: cut"`)}`,
};

const folder = temporaryFolder();
afterAll(() => rmSync(folder, { recursive: true }));

function mill(own: Files): string {
  const dir = mkdtempSync(join(folder, "mill"));
  writeFiles(dir, { "package.json": { name: "mill", type: "module" }, ...own });
  return dir;
}

/** The address of the page that a command gives. */
function pageOf(dir: string, command: string): string {
  const name = `${command.replace(/\W/g, "")}.html`;
  writeFiles(dir, { [name]: errmod(dir, ...command.split(" "), "--format", "html").stdout });
  return pathToFileURL(join(dir, name)).href;
}

const all = "migrate --all --dry-run";
const pages: Record<string, string> = {};
const diffs: Record<string, Record<string, string[]>> = {};

/** The changed lines of each file. */
function diffOf(dir: string, command: string): Record<string, string[]> {
  const [, ...patches] = errmod(dir, ...command.split(" ")).stdout.split(/^diff --git /m);
  return Object.fromEntries(
    patches.map((patch) => [
      /^\+\+\+ b\/(.*)/m.exec(patch)![1],
      patch.slice(patch.indexOf("\n@@")).match(/^[-+].*/gm),
    ]),
  );
}

beforeAll(() => {
  const [small, large] = [mill(files), mill(long)];
  const linked = mill({
    ...files,
    "src/feed.js": files["src/feed.js"].replace("e.message)", "e.message, { cause: e })"),
    "src/get.js": `import { errorf } from "./errmod/index.js";\nerrorf("lost");\n`,
  });
  errmod(linked, "runtime");
  const part = times(100, (at) => wrapping(`load${at}`) + "//\n".repeat(3));
  const huge = mill(Object.fromEntries(Array.from({ length: 50 }, (_, at) => [`src/part${at}.js`, part])));
  Object.assign(diffs, { small: diffOf(small, all), large: diffOf(large, all) });
  errmod(small, "migrate", "--baseline", "known.json", "--update-baseline");
  Object.assign(pages, {
    small: pageOf(small, all),
    vet: pageOf(small, "vet"),
    errorf: pageOf(small, "migrate -t errorf --dry-run"),
    baseline: pageOf(small, "migrate --baseline known.json --check"),
    fix: pageOf(linked, "vet --fix --dry-run"),
    large: pageOf(large, all),
    huge: pageOf(huge, all),
  });
});

describe.for(Object.keys(browsers))("in %s", (name) => {
  let browser: Browser;
  let page: Page;
  /** Requests, errors and messages of the page, which is to have none. */
  const events: string[] = [];
  // One tab serves all, since a new one starts a process.
  beforeAll(async () => {
    browser = await browsers[name]();
    page = await browser.newPage();
    // The test's own limit catches a hang.
    page.setDefaultTimeout(0);
    // Firefox draws the marker of a `details` with a font of its own.
    const own = [...Object.values(pages), "about:blank", "data:font/"];
    page.on("request", (request) => {
      if (!own.some((start) => request.url().startsWith(start))) events.push(request.url());
    });
    page.on("console", (message) => events.push(message.text()));
    page.on("pageerror", (error) => events.push(String(error)));
  });
  afterAll(() => browser.close());
  afterEach(() => expect(events.splice(0)).toEqual([]));

  async function open(which: string, width = 1280): Promise<void> {
    // Loading the same address again would restore its filter.
    await page.goto("about:blank");
    await page.setViewport({ width, height: 800 });
    await page.goto(pages[which]);
  }

  const texts = (selector: string): Promise<string[]> =>
    page.$$eval(selector, (found) =>
      found.filter((each) => !each.closest("[hidden]")).map((each) => each.textContent),
    );
  const shown = (): Promise<string[]> => texts("article h4 a");
  const card = async (place: string, status: string): Promise<string | undefined> =>
    (await texts(`article[data-status=${status}]`)).find((text) => text.includes(`${place} `));
  const typed = (): Promise<string> => page.$eval("input", (input) => input.value);
  const choose = (field: string, value: string) => page.select(`[name=${field}]`, value);
  const back = () =>
    page.evaluate("new Promise((done) => { addEventListener('popstate', () => done()); history.back(); })");
  const settled = () =>
    page.evaluate(
      "(async () => { for (let i = 0; i < 5; i++) await new Promise(requestAnimationFrame); })()",
    );

  async function press(...keys: string[]): Promise<void> {
    for (const key of keys) await page.keyboard.press(key as KeyInput);
  }

  async function search(text: string): Promise<void> {
    await page.$eval("input", (input) => (input.focus(), input.select()));
    await page.keyboard.type(text);
  }

  /** The card that has the focus, which has to be on the screen and clear of the bar. */
  async function focused(): Promise<{ place: string; top: number }> {
    await settled();
    const { bar, ...at } = await page.$eval("article:focus", (each) => ({
      place: each.querySelector("h4 a").textContent,
      top: Math.round(each.getBoundingClientRect().top),
      bar: Math.max(each.ownerDocument.querySelector("form").getBoundingClientRect().bottom, 0),
    }));
    expect(at.top).toBeGreaterThan(bar);
    expect(at.top).toBeLessThan(780);
    return at;
  }

  const changedLines = async (): Promise<Record<string, string[]>> =>
    Object.fromEntries(
      await page.$$eval(".file:not([hidden]):has(ins)", (sections) =>
        sections.map((section) => [
          section.dataset.file,
          [...section.querySelectorAll(".excerpt:not([hidden]) :is(del, ins)")].map(
            (row) => (row.matches("ins") ? "+" : "-") + row.textContent,
          ),
        ]),
      ),
    );

  test("every changed line of the diff is on the page, whole and in its file, and nothing else is marked as one", async () => {
    await open("small");
    expect(await changedLines()).toEqual(diffs.small);
    expect(Object.keys(diffs.small)).toEqual(
      expect.arrayContaining(["src/faults.js", "src/errmod/index.js", "src/errmod/sentinels.js"]),
    );
    expect([await texts("img, code b"), (await texts("script")).length]).toEqual([[], 1]);
  });

  test("it names the project, and puts under each site why it is safe, left or ignored", async () => {
    await open("small");
    expect(await page.title()).toContain("mill");
    expect(await card("load.js:5", "edit")).toContain("the same message");
    expect(await texts("ins:has(+ article[data-rule=errorf])")).toContain('    throw errorf("load: %w", e);');
    expect(await card("feed.js:25", "edit")).toContain("src/faults.js:1");
    expect(await card("net.js:12", "left")).toContain("--widen");
    expect(await card("quiet.js:6", "ignored")).toContain("it holds a key");
    expect(await texts("[data-status=bug] pre")).toEqual([
      'throw new JamError("jam");',
      'throw new Error("feed: " + e.message);',
    ]);
    expect((await texts("dd")).join()).toMatch(/fits \/hang \+up\/.*Checked at src\/<b>net.js:5/);
  });

  test("vet's page has its bugs, each with its proof", async () => {
    await open("vet");
    expect(await shown()).toEqual(["src/feed.js:19"]);
    expect(await texts("article li code:first-child")).toEqual(["src/feed.js:4", "src/feed.js:11"]);
  });

  test("the bugs that are fixed are marked, in the overview, the filter and their cards", async () => {
    await open("fix");
    expect(await texts("#overview h2")).toEqual(["Bugs that this would fix 1", "Bugs 1"]);
    expect(await texts("h4 b")).toEqual(["fixed bug", "bug"]);
    await choose("status", "fixed");
    expect(await shown()).toEqual(["src/feed.js:19"]);
    expect((await changedLines())["src/feed.js"].join()).toMatch(/import \{ as \}.*as\(e, JamError\)/);
  });

  test("a bug that stays open has the step that remains, and not the one that the change takes", async () => {
    await open("errorf");
    expect(await card("feed.js:19", "bug")).toMatch(/Once this change is made: .*errmod vet --fix/);
    expect(await card("feed.js:19", "bug")).not.toContain("Give the error");
  });

  test.for(["large", "baseline"])("the figures of the %s page agree", async (which) => {
    await open(which);
    const [, edits, left] = /Would convert (\d+).* (\d+) sites? left/.exec(
      (await texts("header p")).at(-1)!,
    )!;
    const options = await texts("option");
    expect(options).toEqual(expect.arrayContaining([`Edits (${edits})`, `Left (${left})`]));
    const [forms, counts] = [await texts("td code:first-child"), await texts("tr:has(code) td + td")];
    expect(options).toEqual(expect.arrayContaining(forms.map((form, at) => `${form} (${counts[at]})`)));
    expect(counts.reduce((sum, count) => sum + Number(count), 0)).toBe(Number(edits));
  });

  test("the filter finds by file, line, code and status, and its counts follow it", async () => {
    await open("small");
    await search("load");
    expect(await shown()).toEqual(["src/load.js:5", "src/load.js:12"]);
    expect(await texts("[name=rule] option")).toEqual(expect.arrayContaining(["errorf (2)", "is (0)"]));
    await search("src/load.js:12:11");
    expect(await shown()).toEqual(["src/load.js:12"]);
    await search('errorf("feed');
    expect(await shown()).toContain("src/feed.js:11");
    await search('=== "hang');
    expect(await shown()).toEqual(["src/<b>net.js:12"]);
    await choose("status", "edit");
    await page.click("#nothing button");
    expect(await typed()).toBe("");
    await choose("status", "ignored");
    expect(await shown()).toEqual(["src/quiet.js:6"]);
  });

  test("a search looks in the whole of a site that has not changed", async () => {
    await open("large");
    await search("original:");
    expect(await shown()).toEqual(["src/wide.js:15"]);
  });

  test("a filter shows every line of its edits, with their imports and classes", async () => {
    await open("large");
    await choose("status", "edit");
    expect(await changedLines()).toEqual(diffs.large);
    await choose("rule", "{ cause }");
    const lines = await changedLines();
    for (const file of ["src/belt.js", "src/jam.js"]) expect(lines[file]).toEqual(diffs.large[file]);
    expect(lines["src/jam.js"].join()).toContain("super(text, ");
    expect(Object.keys(lines)).not.toContain("src/load.js");
    await choose("rule", "errorf");
    expect((await changedLines())["src/load.js"]).toEqual(diffs.large["src/load.js"]);
    await choose("rule", "is");
    expect(Object.keys(await changedLines())).toContain("src/errmod/sentinels.js");
  });

  test("a factory has its own words", async () => {
    await open("large");
    const words = await card("make.js:1", "function");
    expect(words).toMatch(/^function change.*The function stall takes a cause/);
    expect(words).not.toMatch(/class|constructor/i);
    expect(await card("jam.js:1", "class")).toMatch(/The class JamError takes a cause. Its constructor/);
  });

  test.for([1280, 390])("at %d px, `j` after a new filter goes to the first card shown", async (width) => {
    await open("large", width);
    await press(..."j".repeat(20));
    for (const [field, value] of [
      ["status", "edit"],
      ["rule", "{ cause }"],
    ]) {
      await page.focus(`[name=${field}]`);
      await choose(field, value);
      await press("j");
      expect((await focused()).place).toBe((await shown())[0]);
      await press(..."j".repeat(15));
    }
  });

  test.for([1280, 390])("at %d px, `j` goes on from its card after a visit to the search", async (width) => {
    await open("large", width);
    const places = await shown();
    await press(..."j".repeat(10));
    for (const [at, keys] of [["Escape"], ["Tab"], ["x", "Escape"]].entries()) {
      const { top } = await focused();
      await press("/", ...keys);
      await settled();
      // On a narrow screen the search is at the top of the page.
      if (width > 700)
        expect((await (await page.$$("article"))[9 + at].boundingBox())!.y).toBeCloseTo(top, -1);
      await press("j");
      expect((await focused()).place).toBe(places[10 + at]);
    }
  });

  test("`j` starts from the screen once the reader has scrolled away", async () => {
    await open("large");
    await press("j", "j", "j", "k");
    expect((await focused()).place).toBe((await shown())[1]);
    // The files around it take their true heights as they come near the screen, which moves it.
    let top: number;
    do {
      await page.$eval('[data-file="src/load.js"]', (file) => file.scrollIntoView());
      await settled();
      top = await page.$eval('[data-file="src/load.js"]', (file) => file.getBoundingClientRect().top);
    } while (top < 0 || top > 120);
    await press("j");
    expect((await focused()).place).toBe("src/load.js:15");
  });

  test.for([1280, 390])("at %d px, Back from a link returns to the same place", async (width) => {
    await open("large", width);
    await press("j", "j", "j");
    for (const steps of [2, 5]) {
      await press(..."j".repeat(steps));
      await settled();
      await page.evaluate("scrollBy(0, -90)");
      const before = await focused();
      await page.click("article:focus p a");
      expect((await focused()).place).toBe("src/jam.js:1");
      await back();
      const after = await focused();
      expect(after).toEqual({ place: before.place, top: expect.closeTo(before.top, -1) });
    }
  });

  test("Escape keeps the card, and Back restores the filter with what it shows", async () => {
    await open("small");
    const places = await shown();
    await press(..."/load", "Enter", "j");
    expect((await focused()).place).toBe("src/load.js:12");
    await press("Escape");
    expect([await shown(), (await focused()).place]).toEqual([places, "src/load.js:12"]);
    await back();
    expect([await shown(), await typed()]).toEqual([["src/load.js:5", "src/load.js:12"], "load"]);

    await press(..."/feed");
    await page.click("article[data-status=edit] p a");
    expect([await shown(), (await focused()).place]).toEqual([places, "src/faults.js:1"]);
    await back();
    expect(await typed()).toBe("feed");
  });

  test.for([1280, 390])("it fits %d px, and shows the line numbers that the cards name", async (width) => {
    await open("small", width);
    await page.$$eval("details", (found) => found.forEach((each) => (each.open = true)));
    expect(await page.$eval("html", (html) => html.scrollWidth - html.clientWidth)).toBe(0);
    const gutter = await page.$eval('[data-file="src/feed.js"] del', (row) => {
      const { content, left, clipPath } = row.ownerDocument.defaultView.getComputedStyle(row, "::before");
      // Firefox gives the names of the attributes, and Chromium their values.
      return { text: content.replace("attr(data-old)", row.dataset.old), left, clipPath };
    });
    expect(gutter).toEqual({ text: expect.stringMatching(/^\W*11\b/), left: "0px", clipPath: "none" });
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}-${width}.png`) });
  });

  // Firefox can't be told a scheme while it runs.
  test.runIf(name === "Chromium")("it follows the colour scheme", async () => {
    await open("small");
    for (const value of ["light", "dark"]) {
      await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value }]);
      const background = await page.evaluate("getComputedStyle(document.body).backgroundColor");
      expect(Number(/\d+/.exec(background)?.[0]) < 128).toBe(value === "dark");
    }
  });

  test("with 5,000 sites it holds them all, and lays out only those in view", async () => {
    await open("huge");
    const drawn =
      '[...document.querySelectorAll("article")].filter((card) => card.checkVisibility({ contentVisibilityAuto: true })).length';
    expect(await page.evaluate(drawn)).toBeLessThan(200);
    await search("part49");
    expect(await page.$eval("output", (output) => output.value)).toBe("100 of 5000 shown");
  });
});
