// Every row of the table of libraries, against the real library on loopback. The calls are in rows/.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { beforeEach, describe, expect, test } from "vitest";
import { libraryCallOf } from "../../src/code-index/arrivals/libraries/rows.js";
import { findAll, namedIn } from "../../src/facts/reading.js";
import { diskHost } from "../../src/host/disk.js";
import { libraries } from "../../src/known/libraries/index.js";
import type { Chain, Known, Library, Row } from "../../src/known/libraries/rows.js";
import { openWorkspace } from "../../src/project/open-workspace.js";
import { run } from "../package/project.js";
import { projectUsing } from "./project.js";

interface Seen {
  classes: string[];
  fields: Record<string, unknown>;
  inner: Record<string, Seen>;
}

const programs = {
  "http.js": "@sveltejs/kit axios got ky next ofetch undici",
  "services.js":
    "@anthropic-ai/sdk @apollo/client @aws-sdk/client-s3 @aws-sdk/client-sqs @kubernetes/client-node @octokit/request @trpc/client ai openai stripe viem",
  "databases.js":
    "@electric-sql/pglite @electric-sql/pglite-socket @prisma/adapter-pg @prisma/client drizzle-orm mongodb pg sequelize typeorm",
  "other-versions.js":
    "@apollo/client=apollo310 @libsql/client @octokit/request=request8 drizzle-orm ky=ky2 ofetch=ofetch132",
};

const titleOf = (library: Library, { name }: Row): string =>
  name ? `${library.name}, ${name}` : library.name;
const rows = libraries.flatMap((library) =>
  (library.rows ?? []).map((row) => ({ row, title: titleOf(library, row) })),
);
const errorsOf = ({ bare = [], wrapped = [] }: Row): Known[] => [
  ...bare,
  ...wrapped.flatMap(({ errors, wrappers }) => [...errors, ...wrappers]),
];

const asked = {
  fields: [
    "name",
    "message",
    ...rows
      .flatMap(({ row }) => errorsOf(row))
      .flatMap(({ fields = {}, lacks = [] }) => [...Object.keys(fields), ...lacks]),
  ],
  links: [
    "cause",
    ...new Set(rows.flatMap(({ row }) => row.wrapped ?? []).flatMap(({ unfollowed }) => unfollowed ?? [])),
  ],
};

const outcomes: { title: string; call: string; isSync?: boolean; error?: Seen }[] = [];
/** The row under which each call is listed, and the one that errmod takes for it. */
const recognised: { title: string; taken?: string }[] = [];

let hasRun = false;

// A scratch project needs a test to belong to.
beforeEach(() => {
  if (hasRun) return;
  hasRun = true;
  const read = (name: string): string => readFileSync(join(import.meta.dirname, "rows", name), "utf8");
  const shared = Object.fromEntries(["main.js", "servers.js", "prisma.js"].map((name) => [name, read(name)]));
  for (const [name, packages] of Object.entries(programs)) {
    const cwd = projectUsing(packages.split(" "), { ...shared, "calls.js": read(name), "asked.json": asked });
    // ky 2 needs Node 22.
    const output = run(cwd, join(import.meta.dirname, "node_modules/node22/bin/node"), ["main.js"]);
    const file = openWorkspace({ host: diskHost, cwd }).factsOf(join(cwd, "calls.js"))!;
    for (const [title, made] of Object.entries<typeof outcomes>(JSON.parse(output))) {
      outcomes.push(...made.map((outcome) => ({ ...outcome, title })));
      const list = namedIn(file)
        .get(title)!
        .findLast(({ kind }) => kind === "entry")!;
      for (const result of findAll(list, "function").flatMap(({ results }) => results)) {
        const known = result.kind === "call" && libraryCallOf(result);
        if (known !== false) recognised.push({ title, taken: known && titleOf(known.library, known.row) });
      }
    }
  }
});

/** Whether all that errmod would answer of an error is true of a real one. */
function fits({ classes, mayBe, fields, isOpen, lacks, isPlain, says }: Known, seen: Seen): boolean {
  const common = isPlain ? {} : { name: classes[0], message: undefined, stack: undefined };
  const listed: Known["fields"] = { ...common, ...fields };
  const isListed = ([key, value]: [string, unknown]): boolean => {
    if (!(key in listed)) return key.includes(".") || (isOpen === true && !lacks?.has(key));
    const expected = listed[key];
    return expected instanceof RegExp ? expected.test(String(value)) : [undefined, value].includes(expected);
  };
  return (
    Object.entries(seen.fields).every(isListed) &&
    seen.classes.every(
      (name) => classes.includes(name) || mayBe?.test(name) || (name === "Error" && !isPlain),
    ) &&
    (says?.test(String(seen.fields.message)) ?? true)
  );
}

/** The same, and it has all that the row gives a value. */
function isShownBy(known: Known, seen: Seen): boolean {
  const hasValue = ([key, value]: [string, unknown]): boolean => value === undefined || key in seen.fields;
  return (
    fits(known, seen) &&
    seen.classes.includes(known.classes[0]!) &&
    Object.entries(known.fields ?? {}).every(hasValue)
  );
}

/** An error and all that it holds in one field, outermost first. */
function levelsOf(seen: Seen | undefined): Seen[] {
  return seen ? [seen, ...levelsOf(seen.inner.cause)] : [];
}

/** The error of a chain that a real one holds, in the chain's wrappers and with the text that they say. */
function wrappedIn({ errors, wrappers, unfollowed }: Chain, seen: Seen): Known | undefined {
  let outer = seen;
  let found: Known | undefined;
  for (const wrapper of wrappers.toReversed()) {
    const wanted = wrapper === wrappers[0] ? errors : [wrappers[wrappers.indexOf(wrapper) - 1]!];
    const below = levelsOf(outer.inner[(outer === seen && unfollowed) || "cause"]);
    const inner = below.find((level) => (found = wanted.find((each) => isShownBy(each, level))));
    if (!inner || !isShownBy(wrapper, outer)) return undefined;
    const [message, [text = ""]] = [String(outer.fields.message), String(inner.fields.message).split("\n")];
    const isSaid = message.includes(text) || (wrapper.hasText && found!.says?.test(message) === true);
    if (isSaid !== wrapper.hasText) return undefined;
    outer = inner;
  }
  return found;
}

const printed = (value: object): string => inspect(value, { depth: 8, breakLength: Infinity, compact: true });

const errorsUnder = (title: string): Seen[] =>
  outcomes.flatMap((each) => (each.title === title && each.error) || []);

describe.for(rows)("$title", ({ row, title }) => {
  const { bare = [], wrapped = [] } = row;

  test("errmod knows its calls", () => {
    const taken = recognised.filter((each) => each.title === title).map((each) => each.taken);
    expect(new Set(taken)).toEqual(new Set([title]));
  });

  test("they fail only as it says", () => {
    const outermost = [...bare, ...wrapped.map(({ wrappers }) => wrappers.at(-1)!)];
    const isAsSaid = ({ error, isSync }: (typeof outcomes)[0]): boolean =>
      error !== undefined && (isSync || !row.isSync) && outermost.some((known) => fits(known, error));
    expect(outcomes.filter((each) => each.title === title && !isAsSaid(each)).map(printed)).toEqual([]);
  });

  test.for(wrapped)("one wraps an error as its chain %# says", (chain) => {
    const errors = errorsUnder(title);
    expect(
      errors.some((seen) => wrappedIn(chain, seen)),
      errors.map(printed).join("\n"),
    ).toBe(true);
  });
});

test("each error of the table has been seen", () => {
  const all = rows.flatMap(({ row }) => errorsOf(row)).filter(({ isVague }) => !isVague);
  const within = (seen: Seen): Seen[] => [seen, ...Object.values(seen.inner).flatMap(within)];
  const seen = outcomes.flatMap(({ error }) => (error ? within(error) : []));
  expect(
    [...new Set(all)].filter((known) => !seen.some((each) => isShownBy(known, each))).map(printed),
  ).toEqual([]);
});
