import { createRequire } from "node:module";
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import MarkdownIt from "markdown-it";
import { describe, expect, test } from "vitest";
import { emptyState } from "../../src/edits/code-state.js";
import { reasons } from "../../src/edits/reasons.js";
import { formatNames, formats } from "../../src/report/formats/index.js";
import { exitCode } from "../../src/report/verdict.js";
import { vetRuleNames } from "../../transforms/rules.js";
import { leftSite, markupLike, report, reportHolding, site, typical } from "./samples.js";

const { summary, advice } = reasons["outermost-only"];
const changes = [{ file: "src/a.ts", created: false }];
const againstBaseline = report({
  mode: "check",
  changes,
  sites: [site({ file: "known.ts", baseline: "known" }), leftSite({ file: "new.ts", baseline: "new" })],
});

describe.each(formatNames)("%s", (name) => {
  test.each(markupLike)("prints %j as text", (text) => {
    const output = formats[name](reportHolding(text), {});
    expect(output.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]|##\[/u);
    expect(output).not.toMatch(/^\s*::error::/m);
  });
});

test.each(["text", "markdown", "html"])("%s calls a site no bug, and says what --widen changes", (name) => {
  const words = (options = {}): string =>
    formats[name](typical, options).replace(/<(style|script)>.*?<\/\1>|<.*?>|`/gs, "");
  const motto = "vet finds bugs. migrate modernises, and changes no decision.";
  expect(words()).toContain(motto);
  expect(words().replace(motto, "")).not.toMatch(/\b(wrong|bugs|mend)/i);
  expect(words({ widens: true })).toContain(`${motto} With --widen`);
});

test.each(formatNames)("%s gives a bug's proof in order, for each rule", (name) => {
  const related = ["first", "second"].map((step) => ({ file: "z.ts", line: 1, message: `the ${step} step` }));
  for (const rule of vetRuleNames) {
    const findings = [{ ...site(), rule, message: "It fails.", related, advice: "Mend it." }];
    expect(formats[name](report({ mode: "check", findings, state: emptyState() }), {})).toMatch(
      /It fails.*the first step.*the second step/s,
    );
  }
});

describe("text", () => {
  test.each([8, 12, 16, 22])("a screen of %i rows counts each site and note that it leaves out", (rows) => {
    const sites = Object.keys(reasons)
      .slice(0, 14)
      .flatMap((reason) => [leftSite({ reason }), leftSite({ reason }), site()]);
    const notes = [1, 2, 3].map((at) => ({ id: "loggers", message: `note ${at}` }));
    const text = formats.text(report({ mode: "check", sites, notes }), { screen: { columns: 120, rows } });
    const unsaid = (noun: string): number =>
      Number(new RegExp(`Not shown:.*?(\\d+) ${noun}`).exec(text)?.[1] ?? 0);
    const lines = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
    expect(text.split("\n").length - 1).toBeLessThanOrEqual(rows);
    expect([
      lines(/^ {2}src/gm) + unsaid("sites? to convert"),
      lines(/^ {2}\S+ +2 /gm) * 2 + unsaid("sites left"),
      lines(/^Note/gm) + unsaid("note"),
    ]).toEqual([14, 28, 3]);
  });

  test("groups sites, and gives shared advice once", () => {
    expect(formats.text(typical).replace(summary, "SUMMARY").replace(advice, "ADVICE"))
      .toMatchInlineSnapshot(`
        "Converted: errorf 2, { cause } 1
          src/a.ts:3:7  new Error("read: " + e.message)
          src/a.ts:10:7  new Error("read: " + e.message)
          src/a.ts:20:7  new Error("read: " + e.message)

        outermost-only: SUMMARY (2 sites left)
          src/b.ts:3:7  e.message === "gone"
          src/c d.ts:3:7  e.message === "gone"
            It is a \`switch\`.
          To finish: ADVICE

        Review: This package reads \`.cause\`.
          src/a.ts:10:7  new Error("read: " + e.message)
          src/a.ts:20:7  new Error("read: " + e.message)

        Sentinels that still match by text (rewording such a message breaks its check)
          ErrHangUp  "hang up"  src/errmod/sentinels.ts
            Nothing here throws it.

        Note: This comment ignores nothing.
          src/a.ts:1

        Note: Loggers will show causes.

        Failures
          src/broken.ts: cannot be parsed

        Looked at 5 files. Converted 3 sites and changed 2 files (1 new). 2 sites left. 1 site ignored. 1 failure.
        \`vet\` finds bugs. \`migrate\` modernises, and changes no decision.
        Next: review the diff, then run your build and tests.
        Next: \`errmod explain outermost-only\` says why such a site is left.
        "
      `);
  });

  test("with no limit of room, lists every site, and those with a note again under it", () => {
    const sites = Array.from({ length: 25 }, () => [
      leftSite({ file: "left.ts" }),
      site({ advice: "Look." }),
    ]).flat();
    const text = formats.text(report({ sites }));
    expect([text.match(/left\.ts/g)!.length, text.match(/src\/a\.ts/g)!.length]).toEqual([25, 50]);
  });

  test("has colour only if asked", () => {
    expect(formats.text(typical, { color: true })).toContain("\x1b[");
  });

  test("a check lists what it would convert, and claims no write", () => {
    const text = formats.text(report({ mode: "check", changes, sites: [site()] }));
    expect(text).toContain("src/a.ts:3:7");
    expect(text).toContain("Would convert 1 site and change 1 file.");
  });

  test("a check against a baseline lists only new sites", () => {
    expect(formats.text(againstBaseline)).toContain("new.ts:3:7");
    expect(formats.text(againstBaseline)).not.toContain("known.ts");
  });

  test("a run with nothing to say is one line", () => {
    expect(formats.text(report())).toBe("Looked at 5 files. Nothing to change.\n");
  });
});

test.each(markupLike)("json keeps %j exactly", (text) => {
  expect(JSON.parse(formats.json(reportHolding(text)))).toEqual(reportHolding(text));
});

describe("sarif", () => {
  const schema = createRequire(import.meta.url)("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
  // One of the schema's own patterns is not valid under the `u` flag.
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);

  test("is valid against the 2.1.0 schema", () => {
    for (const each of [report(), typical, againstBaseline, ...markupLike.map(reportHolding)]) {
      validate(JSON.parse(formats.sarif(each)));
      expect(validate.errors).toBeNull();
    }
    expect(validate({ version: "2.1.0", runs: [{}] })).toBe(false);
  });

  test("places each result from the git root, under its rule", () => {
    const [run] = JSON.parse(formats.sarif({ ...typical, mode: "check" }, { folder: "packages/app" })).runs;
    expect(run.results.map((result: { level: string }) => result.level).join()).toBe(
      "error,error,error,warning,warning",
    );
    expect(run.results[4].locations[0].physicalLocation).toMatchObject({
      artifactLocation: { uri: "packages/app/src/c%20d.ts" },
      region: { startLine: 3, startColumn: 7 },
    });
    expect(run.tool.driver.rules[run.results[4].ruleIndex].id).toBe("outermost-only");
    expect(run.results[0].partialFingerprints).not.toEqual(run.results[1].partialFingerprints);
    expect(run.invocations[0].executionSuccessful).toBe(false);
  });

  test("makes no link or placeholder of source text", () => {
    const [run] = JSON.parse(formats.sarif(reportHolding("[a](1) {0}"))).runs;
    expect(run.results[1].message.text).toContain("\\[a\\](1) {{0}}");
  });
});

describe("github", () => {
  test("an error marks each site that fails the check", () => {
    expect(formats.github(againstBaseline, { folder: "app" }).split("\n")).toEqual([
      expect.stringMatching(/^::error file=app\/new\.ts,line=3,col=7,title=errmod outermost-only::\w/),
      expect.stringContaining("1 site not in the baseline."),
      "",
    ]);
  });

  test("after a write, only failures, sites left and notes are marked", () => {
    expect(
      formats
        .github(typical)
        .match(/^::\w+/gm)!
        .join(""),
    ).toBe("::error::notice::notice::warning::warning::notice::notice");
  });

  test("escapes properties and messages as the runner reads them", () => {
    const failures = [{ file: "a,b:c%.ts", message: "100%\nsure" }];
    expect(formats.github(report({ failures }))).toContain(
      "::error file=a%2Cb%3Ac%25.ts,title=errmod::a,b:c%25.ts: 100%25%0Asure\n",
    );
  });
});

describe("markdown", () => {
  const renderer = new MarkdownIt({ html: true, linkify: true });
  const structure = (markdown: string): string[] =>
    renderer.render(markdown).match(/<(?!\/?code>)[^>]*>/g) ?? [];

  test.each(markupLike)("%j adds no markup", (text) => {
    expect(structure(formats.markdown(reportHolding(text)))).toEqual(
      structure(formats.markdown(reportHolding("plain"))),
    );
  });

  test("its own emphasis is markup, and it says what the marks in the diff do", () => {
    const changes = [{ path: "/a.ts", kind: "source", after: "seal(e)", needs: [] }];
    const html = renderer.render(formats.markdown(typical, { changes }));
    expect(html).toMatch(/<em>site<.*<em>runtime</s);
    expect(html).toMatch(/^<p>.*%w.*%#w.*seal\(.*<\/p>$/m);
    expect(formats.markdown(typical)).not.toContain("seal");
  });

  test("mentions and references appear only as code", () => {
    const html = renderer.render(formats.markdown(reportHolding("ask @someone about #12")));
    expect(html).toContain("@someone");
    expect(html.replace(/<code>.*?<\/code>/g, "")).not.toMatch(/@|#12/);
  });

  test("has the totals, the sites left and the sentinels", () => {
    const markdown = formats.markdown(typical);
    expect(markdown.match(/(?<=^\| ).* \d+(?= \|$)/gm)).toEqual([
      expect.stringMatching(/^`errorf`.* 2$/),
      expect.stringMatching(/^`\{ cause \}`.* 1$/),
      expect.stringMatching(/^Left.* 2$/),
      expect.stringMatching(/^Ignored.* 1$/),
    ]);
    expect(markdown).toContain('- `src/c d.ts:3:7` `e.message === "gone"` It is a `switch`.');
    expect(markdown).toContain('- `ErrHangUp` matches an error whose message contains `"hang up"`.');
  });

  test("fits a pull request's description, and says what it cut", () => {
    const markdown = formats.markdown(
      report({ sites: Array.from({ length: 5000 }, (_, line) => leftSite({ line })) }),
    );
    expect(markdown.length).toBeLessThan(65_536);
    expect(markdown).toMatch(/- and \d+ more/);
  });
});

test.each([
  [0, report({ changes, sites: [site(), leftSite()] })],
  [0, report({ mode: "check", sites: [leftSite()] })],
  [0, report({ mode: "check", changes, sites: [site({ baseline: "known" })] })],
  [1, report({ mode: "check", changes, sites: [site()] })],
  [1, againstBaseline],
  [2, { ...againstBaseline, failures: typical.failures }],
])("the exit code is %i for report %#", (code, each) => {
  expect(exitCode(each)).toBe(code);
});
