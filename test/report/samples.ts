import { reasons } from "../../src/edits/reasons.js";
import type { Report, ReportedSite } from "../../src/report/report.js";

export function site(fields: Partial<ReportedSite> = {}): ReportedSite {
  const text = 'new Error("read: " + e.message)';
  return {
    file: "src/a.ts",
    line: 3,
    column: 7,
    endLine: 3,
    endColumn: 38,
    transform: "errorf",
    status: "converted",
    edit: fields.status ? undefined : "errorf",
    text,
    fingerprint: "f1",
    ...fields,
  };
}

export function leftSite(fields: Partial<ReportedSite> = {}): ReportedSite {
  const { advice } = reasons["outermost-only"];
  const text = 'e.message === "gone"';
  return site({ transform: "is", status: "unconverted", reason: "outermost-only", advice, text, ...fields });
}

export function report(fields: Partial<Report> = {}): Report {
  const { sites = [], changes = [] } = fields;
  const count = (status: string): number => sites.filter((each) => each.status === status).length;
  const summary = {
    files: 5,
    changedFiles: changes.length,
    converted: count("converted"),
    unconverted: count("unconverted"),
    ignored: count("ignored"),
    new: sites.some((each) => each.baseline)
      ? sites.filter((each) => each.baseline === "new").length
      : undefined,
  };
  return {
    version: 1,
    mode: "write",
    summary,
    changes,
    classes: [],
    sites,
    sentinels: [],
    failures: [],
    notes: [],
    ...fields,
  };
}

/** One of everything. */
export const typical = report({
  changes: [
    { file: "src/errmod/index.ts", created: true },
    { file: "src/a.ts", created: false },
  ],
  sites: [
    site(),
    site({ line: 10, advice: "This package reads `.cause`." }),
    site({ line: 20, edit: "cause", advice: "This package reads `.cause`." }),
    leftSite({ file: "src/b.ts" }),
    leftSite({ file: "src/c d.ts", advice: `It is a \`switch\`. ${reasons["outermost-only"].advice}` }),
    site({ file: "src/ignored.ts", status: "ignored", advice: "on purpose" }),
  ],
  sentinels: [
    {
      name: "ErrHangUp",
      file: "src/errmod/sentinels.ts",
      message: "hang up",
      matchesText: true,
      why: "Nothing here throws it.",
      uses: [],
      producers: [],
      linked: [],
    },
    {
      name: "ErrProven",
      file: "src/errmod/sentinels.ts",
      message: "proven",
      matchesText: false,
      uses: [],
      producers: [],
      linked: [],
    },
  ],
  failures: [{ file: "src/broken.ts", message: "cannot be parsed" }],
  notes: [
    { id: "unused-ignore", message: "This comment ignores nothing.", file: "src/a.ts", line: 1 },
    { id: "loggers", message: "Loggers will show causes." },
  ],
});

/** A report with `text` in every field that comes from the user's files. */
export function reportHolding(text: string): Report {
  return report({
    sites: [site({ file: text, text, advice: text }), leftSite({ file: text, text, advice: text })],
    sentinels: [
      {
        name: text,
        file: text,
        message: text,
        matchesText: true,
        why: text,
        uses: [],
        producers: [],
        linked: [],
      },
    ],
    failures: [{ file: text, message: text }],
    notes: [{ id: "skipped", file: text, message: text }],
  });
}

/** Text that means something to a terminal, a CI log or a Markdown renderer. */
export const markupLike = [
  "a\n::error::forged\r::error::forged",
  "::error::forged",
  "a##[error]forged",
  "a,line=9::b%0A.ts",
  "\x1b[31mred\x1b]0;title\x07\x9b2J\u202e",
  "<img src=x> <!-- [link](https://example.com) ![x](y) **bold** _it_ ~~no~~ &amp;",
  "` <b>a</b> `` <b>b</b> ``` <b>c</b> `",
  "`a``b`@c`<b>` \\`<b>\\`",
  "# heading\n\n| a |\n| - |\n> quote",
  "1. item",
  "---",
  "@someone #12 www.example.com",
];
