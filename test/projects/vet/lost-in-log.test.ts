// What the loggers print is tested in test/libraries.
import { expect, test } from "vitest";
import { output, project } from "../migration.js";
import { advised, findingsIn, using } from "./findings.js";

const pino = (options = ""): string => `import pino from "pino"; export const log = pino(${options});`;
const logging = (setUp: string, line: string) =>
  using(
    { pino: "^9.0.0", winston: "^3.0.0" },
    `
    import { log } from "./log.js";
    function save() { throw new Error("disk full"); }
    export function main(text) { try { save(); } catch (e) { ${line} } }`,
    { "src/log.js": setUp },
  );
const wrapper = (body: string): string =>
  `import pino from "pino"; const inner = pino(); export const log = { error(text, value) { ${body} } };`;

test.for([
  ["a child", `${pino().replace("export const log", "const root")} export const log = root.child({});`],
  ["a wrapper that hands its arguments on", wrapper("inner.error(text, value);")],
])("pino is followed through %s, to its set-up", async ([, setUp]) =>
  expect(await findingsIn(logging(setUp, 'log.error("cannot save", e);'))).toMatchObject([
    { rule: "lost-in-log", related: [{ file: "src/log.js" }] },
  ]),
);

test.for([
  ["the logger is another", "export const log = console;", 'log.error("cannot save", e);'],
  [
    "a wrapper puts the error first",
    wrapper("inner.error({ err: value }, text);"),
    'log.error("cannot save", e);',
  ],
  ["the options can't be read", pino("globalThis.options"), 'log.error("cannot save", e);'],
  ["an unread test has taken the errors", pino(), "if (!text.check(e).ok) log.error({ error: e });"],
  ["another log has the message", pino(), "log.error(e.message); log.debug({ error: e });"],
  ["the text may have a placeholder", pino(), "log.error(text, e);"],
  ["the text has the message", pino(), "log.error({ error: e }, `cannot save: ${e.message}`);"],
])("nothing is claimed where %s", async ([, setUp, line]) =>
  expect(await findingsIn(logging(setUp, line))).toEqual([]),
);

test.for([
  ["a validator's", 'import { schema } from "a-validator";', "schema.parse(text);"],
  ["Stripe's", 'import Stripe from "stripe";', "await new Stripe(text).customers.list();"],
])("%s errors may print themselves under any key", async ([, head, attempt]) => {
  const main = `${head} import { log } from "./log.js";
    export async function main(text) { try { ${attempt} } catch (error) { log.error({ error }, "failed"); } }`;
  expect(await findingsIn(using({ pino: "^9.0.0" }, main, { "src/log.js": pino() }))).toEqual([]);
});

const printing = (line: string, thrown = 'new Error("disk full")') =>
  using(
    {},
    `
    class Told extends Error { toJSON() { return this.message; } }
    function save() { throw ${thrown}; }
    export function main() { try { save(); } catch (e) { ${line} } }`,
  );

test.for(["console.log(JSON.stringify(e));", "console.log(JSON.stringify({ error: e }, null, 0));"])(
  "%s is found",
  async (line) => {
    expect((await output(project(printing(line)))).join()).not.toContain("disk full");
    expect((await advised("lost-in-log", printing(line))).related).toMatchObject([{ line: 2 }]);
  },
);

test.for([
  printing("console.log(JSON.stringify(e, Object.getOwnPropertyNames(e)));"),
  printing("console.log(e.message, JSON.stringify(e));"),
  printing("console.log(e instanceof Error ? String(e) : JSON.stringify(e));"),
  printing("console.log(JSON.stringify(e));", 'new Told("disk full")'),
  printing("console.log(JSON.stringify(e));", '{ text: "disk full" }'),
])("an error that is printed is no finding (%#)", async (files) => {
  expect((await output(project(files))).join()).toContain("disk full");
  expect(await findingsIn(files)).toEqual([]);
});
