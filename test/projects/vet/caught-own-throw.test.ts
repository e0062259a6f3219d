import { expect, test } from "vitest";
import { vet } from "../../../src/library/index.js";
import { type Files, migrate, project } from "../migration.js";
import { advised, findingsIn, repaired, using } from "./findings.js";

const missing = 'throw new HttpError(404, "no such seat");';
const failing = 'throw new HttpError(500, "cannot book");';

const booking = (attempt: string, handler: string, helpers = ""): Files =>
  using(
    {},
    `
    class HttpError extends Error { constructor(status, text) { super(text); this.status = status; } }
    class Coded extends Error { constructor(text, code) { super(text); this.code = code; } }
    ${helpers}
    function book(seat, res, next) {
      try {
        if (!seat) ${attempt}
        JSON.parse(seat);
      } catch (e) {
        ${handler}
      }
    }
    export function main() {
      for (const seat of ["", "{"]) try { book(seat); } catch (e) { console.log(e.status); }
    }`,
  );

test("a 404 that becomes a 500 is let through, and a failure still is a 500", async () =>
  expect(await repaired("caught-own-throw", booking(missing, failing))).toEqual([
    ["500", "500"],
    ["404", "500"],
  ]));

test.for([
  ["a plain Error", booking(missing, "throw new Error(e.message);")],
  ["an answer of 500", booking(missing, 'res.status(500).json({ error: "sorry" });')],
  [
    "a helper's 500",
    booking(missing, "fail(e);", `function fail(error) { console.error(error); ${failing} }`),
  ],
] as [string, Files][])("a 404 that becomes %s is found", async ([, files]) =>
  expect(await findingsIn(files)).toMatchObject([
    { message: expect.stringMatching(/404 .* makes it a 500/) },
  ]),
);

test("a code that is dropped is found", async () =>
  expect(
    await findingsIn(booking('throw new Coded("taken", "SEAT_TAKEN");', "throw new Coded(e.message);")),
  ).toMatchObject([{ rule: "caught-own-throw", message: expect.stringContaining("without its `code`") }]));

test.for([
  ["a code", 'throw new Coded("taken", "SEAT_TAKEN");', "throw new Coded(e.message);"],
  ["a status", missing, "throw new Error(`book: ${e.message}`);"],
  ["a status, by its class", missing, "throw new HttpError(500, e.message);"],
])("%s that is lost is still found after a migration", async ([, attempt, handler]) => {
  const root = project(booking(attempt, handler));
  expect(migrate(root, { runtime: "errmod/runtime" }).changes).not.toEqual([]);
  expect((await vet({ cwd: root })).findings).toMatchObject([{ rule: "caught-own-throw" }]);
});

const page = (body: string): Files =>
  using(
    { next: "^15.0.0" },
    `import { redirect, unstable_rethrow } from "next/navigation";
    export async function submit(save) { ${body} }`,
  );

test.for(['catch { return { error: "sorry" }; }', 'catch (e) { console.error(e); redirect("/done"); }'])(
  "a redirect is taken for a failure by %s",
  async (handler) => {
    const files = page(`try { await save(); redirect("/done"); } ${handler}`);
    expect((await advised("caught-own-throw", files)).advice).toContain("after the `try`");
  },
);

test.for([
  ["the handler lets its class through", booking(missing, `if (e instanceof HttpError) throw e; ${failing}`)],
  ["the handler lets a status through", booking(missing, `if (e.status) throw e; ${failing}`)],
  ["the handler keeps the status", booking(missing, "throw new HttpError(e.status ?? 500, e.message);")],
  ["the answer keeps the status", booking(missing, "res.status(e.status || 500).end();")],
  ["the error is handed to unread code", booking(missing, `next(e); ${failing}`)],
  [
    "a helper rethrows",
    booking(
      missing,
      `pass(e); ${failing}`,
      "function pass(error) { if (error instanceof HttpError) throw error; }",
    ),
  ],
  ["a callee throws", booking("find();", failing, `function find() { ${missing} }`)],
  ["the handler gives another 4xx", booking(missing, 'throw new HttpError(401, "log in");')],
  ["a server action rewords it", booking(missing, '"use server"; throw new Error(e.message);')],
  [
    "only a class's name speaks of a status",
    booking("throw new NotFound();", "throw new Error(e.message);", "class NotFound extends Error {}"),
  ],
  ["the handler falls back", booking(missing, "return null;")],
  ["the throw is a 5xx itself", booking('throw new HttpError(502, "upstream");', failing)],
  [
    "the code is kept",
    booking('throw new Coded("taken", "SEAT_TAKEN");', "throw new Coded(e.message, e.code);"),
  ],
  [
    "a redirect is rethrown",
    page('try { await save(); redirect("/done"); } catch (e) { unstable_rethrow(e); }'),
  ],
  [
    "a redirect follows the `try`",
    page('try { await save(); } catch { return "sorry"; } redirect("/done");'),
  ],
  ["the handler redirects alike", page('try { if (!save()) redirect("/in"); } catch { redirect("/in"); }')],
] as [string, Files][])("nothing is claimed where %s", async ([, files]) =>
  expect(await findingsIn(files)).toEqual([]),
);
