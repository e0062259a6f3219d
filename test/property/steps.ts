import fc from "fast-check";
import { construction, errorText, literal, messageAround, needles } from "./messages.js";

/** The body of an async function that calls `previous(input)`, and does something about its failure. */
export interface Step {
  kind: "wrap" | "join" | "aggregate" | "check";
  body: string;
  /** For a check, which returns "miss" or else what it found: whether it would accept this error. */
  accepts?(node: unknown): boolean;
}

/** The ways to come by an error `e`, each around the statements that handle it. */
const origin = fc.constantFrom<(handling: string) => string>(
  (handling) => `try {\n  return await previous(input);\n} catch (e«: any») {\n  ${handling}\n}`,
  (handling) => `try {\n  return await previous(input);\n} catch (e«: any») {\n  ${handling}\n}`,
  (handling) => `return previous(input).catch(async (e) => {\n  ${handling}\n});`,
  (handling) => `return previous(input).then(undefined, async function (e) {\n  ${handling}\n});`,
  (handling) =>
    `const [result] = await Promise.allSettled([previous(input)]);\nif (result.status === "rejected") {\n  const e = result.reason;\n  ${handling}\n}`,
  (handling) =>
    `const handle = async (e«: any») => {\n  ${handling}\n};\ntry {\n  return await previous(input);\n} catch (caught) {\n  return handle(caught);\n}`,
  (handling) =>
    `return new Promise((resolve) => {\n  const events = new EventEmitter();\n  events.on("error", (e) => resolve((async () => {\n    ${handling}\n  })()));\n  previous(input).then(resolve, (why) => events.emit("error", why));\n});`,
);

const delivery = fc.constantFrom(
  "throw §;",
  "throw §;",
  "return Promise.reject(§);",
  "const failure = §;\n  console.log(failure.message);\n  throw failure;",
);

const code = (source: fc.Arbitrary<string>): fc.Arbitrary<{ code: string }> =>
  source.map((text) => ({ code: text }));
const fill = (form: string, text: string): string => form.replaceAll("§", () => text);

const pasting = fc.oneof(
  { weight: 3, arbitrary: fc.tuple(fc.constant(""), construction(messageAround(code(errorText)), true)) },
  {
    weight: 1,
    arbitrary: fc.tuple(
      fc
        .tuple(
          fc.constantFrom(
            "const text = §;",
            "const text = §; console.log(String(text));",
            "const text = §; effect('between');",
            "let text«: any» = §; if (input === 0) text = 'changed';",
            "const text = §; e = new Error('replaced');",
            "const { message: text } = e;",
            "effect('before');\n  const text = §;\n  [1].forEach(() => effect('between'));\n ",
            "effect('before');\n  const text = §;\n  (() => effect('between'))();\n ",
            "e = e?.original ?? e; const text = §;",
            "if (input === 0) e = 'no error'; const text = §;",
          ),
          errorText,
        )
        .map(([form, text]) => fill(form, text)),
      construction(messageAround(fc.constant({ code: "text" })), true),
    ),
  },
);

export const wrapStep = fc
  .tuple(origin, pasting, delivery)
  .map(([around, [local, error], deliver]): Step => ({
    kind: "wrap",
    body: around(`${local} ${fill(deliver, error)}`.trim()).replace(/const (e = result[^]*\be = )/, "let $1"),
  }));

/** A rethrow that says nothing of the error which it caught. */
export const dropStep = fc
  .tuple(
    fc.oneof(
      origin,
      fc.constantFrom<(handling: string) => string>(
        (handling) => `try {\n  return await previous(input);\n} catch {\n  ${handling}\n}`,
        (handling) => `try {\n  return await previous(input);\n} catch (_e) {\n  ${handling}\n}`,
        (handling) =>
          `const error = 1;\ntry {\n  return await previous(input);\n} catch {\n  console.log(error);\n  ${handling}\n}`,
        (handling) => `return previous(input).catch(async () => {\n  ${handling}\n});`,
      ),
    ),
    construction(messageAround(fc.constant({ text: "gave up" }))),
    delivery,
  )
  .map(([around, error, deliver]): Step => ({ kind: "wrap", body: around(fill(deliver, error)) }));

const separator = fc.constantFrom('"\\n"', '"; "', '", "', '""', '" % "', "");
const collecting = (push: string): string =>
  `const errors«: any[]» = [];\nfor (const each of [input, 1]) {\n  try {\n    await previous(each);\n  } catch (e«: any») {\n    errors.push(${push});\n  }\n}`;
const settling = `const results = await Promise.allSettled([previous(input), previous(1)]);\nconst errors = results.filter((each) => each.status === "rejected").map((each) => each.reason);`;

const list = fc.oneof(
  fc.tuple(
    fc.constantFrom(collecting("e"), settling),
    fc.constantFrom(
      ".map((e) => e.message)",
      ".map((e) => e.message)",
      ".map(String)",
      ".map((e) => `- ${e.message}`)",
      ".map((e) => describe(e))",
      ".map(({ message }) => message)",
      "",
    ),
  ),
  messageAround(code(errorText)).map((message) => [collecting(message).replace("any[]", "string[]"), ""]),
);

const guard = fc.constantFrom(
  "if (errors.length) §",
  "if (errors.length > 0) §",
  "if (errors.length === 0) return;\n§",
  "§",
);

export const joinStep = fc.tuple(list, separator, guard).chain(([[collect, mapping], between, guarded]) => {
  const joined = `errors${mapping}.join(${between})`;
  return fc
    .oneof(fc.constant(`new Error(${joined})`), construction(messageAround(fc.constant({ code: joined }))))
    .map((error): Step => ({ kind: "join", body: `${collect}\n${fill(guarded, `throw ${error};`)}` }));
});

export const aggregateStep = fc
  .tuple(fc.constantFrom(collecting("e"), settling), guard)
  .map(([collect, guarded]): Step => ({
    kind: "aggregate",
    body: `${collect}\n${fill(guarded, "throw new AggregateError(errors);")}`,
  }));

const branching = fc.constantFrom(
  'if (§) return "hit";\n  return "miss";',
  'if (!(§)) return "miss";\n  return "hit";',
  'return § ? "hit" : "miss";',
  'const found = §;\n  return found ? "hit" : "miss";',
  'if (effect("before") && §) return "hit";\n  else return "miss";',
  'if (§) return "outer " + e.message;\n  return "miss";',
  'if (!(§)) return "miss";\n  const [, word] = e.message.split(" ");\n  return "outer " + word;',
  'const found = §;\n  return found ? "outer " + /\\w*$/.exec(e.message)«!»[0] : "miss";',
);

const pattern = (text: string): string => text.replace(/[.()]/g, "\\$&");
const contains = (text: string, needle: string): boolean => text.includes(needle);
const containsAnyCase = (text: string, needle: string): boolean =>
  text.toLowerCase().includes(needle.toLowerCase());

const search = fc.constantFrom<[(subject: string, needle: string) => string, typeof contains]>(
  [(subject, needle) => `${subject}.includes(${literal(needle)})`, contains],
  [(subject, needle) => `${subject}.includes(${literal(needle, "'")})`, contains],
  [(subject, needle) => `${subject}?.includes(${literal(needle)})`, contains],
  [(subject, needle) => `${subject}.indexOf(${literal(needle)}) !== -1`, contains],
  [(subject, needle) => `${subject}.indexOf(${literal(needle)}) >= 0`, contains],
  [(subject, needle) => `!(${subject}.indexOf(${literal(needle)}) < 0)`, contains],
  [(subject, needle) => `${subject}.indexOf(${literal(needle)}) > 0`, () => false],
  [(subject, needle) => `/${pattern(needle)}/.test(${subject})`, contains],
  [(subject, needle) => `${subject}.match(/${pattern(needle)}/i)`, containsAnyCase],
  [
    (subject, needle) => `${subject}.toLowerCase().includes(${literal(needle.toLowerCase())})`,
    containsAnyCase,
  ],
  [(subject, needle) => `${subject} === ${literal(needle)}`, (text, needle) => text === needle],
  [
    (subject, needle) => `${subject}.startsWith(${literal(needle)})`,
    (text, needle) => text.startsWith(needle),
  ],
  [(subject, needle) => `${subject}.endsWith(${literal(needle)})`, (text, needle) => text.endsWith(needle)],
);

const subject = fc.constantFrom(
  "e.message",
  "e.message",
  "e?.message",
  "(e« as Error»).message",
  "(e.message ?? '')",
  "(e instanceof Error ? e.message : String(e))",
  "(e instanceof Error ? e.message : '')",
  "String(e.message)",
  "String(e)",
);

type Loose = { message?: unknown; code?: unknown; name?: unknown } | undefined;

const searchStep = fc
  .tuple(
    origin,
    branching,
    search,
    subject,
    fc.boolean(),
    fc.constantFrom(needles[0]!, needles[0]!, ...needles),
  )
  .map(([around, branch, [spell, fits], text, viaLocal, needle]): Step => ({
    kind: "check",
    body: around(
      viaLocal
        ? `const text = ${text};\n  ${fill(branch, spell("text", needle))}`
        : fill(branch, spell(text, needle)),
    ),
    accepts: (node) =>
      fits(String((node as Loose)?.message ?? node), needle) || (node as Loose)?.code === needle,
  }));

const codeStep = fc.tuple(origin, branching).map(([around, branch]): Step => ({
  kind: "check",
  body: around(fill(branch, 'e.code === "ENOENT"')),
  accepts: (node) => (node as Loose)?.code === "ENOENT",
}));

const switchStep = fc.tuple(origin, fc.constantFrom(...needles, "busy")).map(([around, needle]): Step => ({
  kind: "check",
  body: around(
    `switch (e.message) {\n    case ${literal(needle)}:\n      return "hit";\n    default:\n      return "miss";\n  }`,
  ),
  accepts: (node) => (node as Loose)?.message === needle,
}));

export const isStep = fc.oneof(
  { weight: 10, arbitrary: searchStep },
  { weight: 1, arbitrary: switchStep },
  { weight: 1, arbitrary: codeStep },
);

const narrowing = fc.constantFrom(
  'if (§ instanceof HttpError) return §.status;\n  return "miss";',
  'if (!(§ instanceof HttpError)) return "miss";\n  return §.status;',
  'return § instanceof HttpError ? §.status : "miss";',
  'if (e instanceof Error && § instanceof HttpError && §.status > 0) return §.status;\n  return "miss";',
  'if (effect("first") === "") return "miss";\n  else if (§ instanceof HttpError) return §.status;\n  return "miss";',
  'const inner = §;\n  if (inner instanceof HttpError) return inner.status;\n  return "miss";',
  'if (§ instanceof HttpError) return "outer " + e.message;\n  return "miss";',
  'effect("first");\n  [1].forEach(() => effect("second"));\n  if (§ instanceof HttpError) return §.status;\n  return "miss";',
  'const found = § instanceof HttpError;\n  return found === true ? "hit" : found === false ? "miss" : typeof found;',
  'for (let at = §; at; at = at.cause) {\n    if (at instanceof HttpError) return at.status;\n  }\n  return "miss";',
  'let at = e;\n  while (at) {\n    if (at instanceof HttpError) return "hit";\n    at = at.cause;\n  }\n  return "miss";',
);

export const asStep = fc
  .tuple(origin, narrowing, fc.constantFrom("e.cause", "e.cause", "e?.cause", "e.cause?.cause", "e.original"))
  .map(([around, form, inner]): Step => ({
    kind: "check",
    body: around(fill(form, inner)),
    accepts: (node) => (node as Loose)?.name === "HttpError",
  }));
