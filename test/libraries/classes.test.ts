// Checks each row of src/known/classes.ts against the class that it describes.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { errmod, node } from "../package/project.js";
import { projectUsing } from "./project.js";

const nest = 'import * as nest from "@nestjs/common";';
const nestNames =
  "BadGateway BadRequest Conflict Forbidden GatewayTimeout Gone HttpVersionNotSupported InternalServerError MethodNotAllowed Misdirected NotAcceptable NotFound NotImplemented PayloadTooLarge PreconditionFailed RequestTimeout ServiceUnavailable Unauthorized UnprocessableEntity UnsupportedMediaType";
const nestErrors = [
  'new nest.HttpException("no", 502)',
  'new nest.NotFoundException("no", "Lost")',
  ...nestNames.split(" ").map((name) => `new nest.${name}Exception("no")`),
];
const graphql = 'import { GraphQLError } from "graphql";';
const httpErrors = 'import createError from "http-errors";';

const rows: [library: string, imports: string, form: "cause" | "wrap", errors: string[]][] = [
  ["@nestjs/common", nest, "wrap", nestErrors],
  ["@nestjs/common=nest9", nest, "wrap", nestErrors],
  [
    "@trpc/server",
    'import { TRPCError } from "@trpc/server";',
    "wrap",
    ['new TRPCError({ code: "NOT_FOUND", message: "no" })'],
  ],
  [
    "@trpc/server",
    'import { TRPCError } from "@trpc/server";',
    "wrap",
    ['new TRPCError({ code: "NOT_FOUND" })'],
  ],
  ["graphql", graphql, "wrap", ['new GraphQLError("no")']],
  [
    "graphql=graphql17",
    graphql,
    "wrap",
    ['new GraphQLError("no")', 'new GraphQLError("no", { extensions: { a: 1 } })'],
  ],
  [
    "hono",
    'import { HTTPException } from "hono/http-exception";',
    "cause",
    ['new HTTPException(401, { message: "no" })'],
  ],
  ["http-errors", httpErrors, "wrap", ['createError(404, "no")']],
  ["http-errors", httpErrors, "wrap", ['new createError.NotFound("no")']],
  ["@hapi/boom", 'import Boom from "@hapi/boom";', "wrap", ['Boom.notFound("no")']],
  ["verror", 'import VError from "verror";', "wrap", ['new VError("no")']],
  ["", "", "cause", ['new DOMException("no", { name: "AbortError" })']],
  ["", "", "wrap", ['new DOMException("no", "AbortError")']],
];

/** Prints all that a client could see of each error, and then whether each holds the caught one. */
const main = `import { attempts, inner } from "./src/attempts.js";
const errors = attempts.map((attempt) => { try { attempt(); } catch (error) { return error; } });
const fields = (error) => Object.entries(error);
console.log(JSON.stringify(errors.map((error) => [error.constructor.name, error.name, error.message, fields(error)])));
const holds = (error) => error.cause === inner || Object.getOwnPropertySymbols(error).some((key) => [error[key]].flat().includes(inner));
console.log(errors.every(holds));
`;

test.for(rows)("%s: %s takes its cause by %s", ([library, imports, form, errors]) => {
  const attempts = errors.map(
    (error) =>
      `  () => {\n    try {\n      throw inner;\n    } catch {\n      throw ${error};\n    }\n  },\n`,
  );
  const dir = projectUsing(library ? [library] : [], {
    "src/attempts.js": `${imports}\nexport const inner = new Error("boom");\nexport const attempts = [\n${attempts.join("")}];\n`,
    "main.js": main,
  });
  const [before, heldBefore] = node(dir, "main.js").split("\n");
  node(dir, errmod, "migrate", "src", "--all");
  const [after, heldAfter] = node(dir, "main.js").split("\n");

  expect(JSON.parse(after!)).toEqual(JSON.parse(before!));
  expect([heldBefore, heldAfter]).toEqual(["false", "true"]);
  const text = readFileSync(join(dir, "src/attempts.js"), "utf8");
  expect(text.match(form === "wrap" ? /\bwrap\(/g : /\bcause: /g), text).toHaveLength(errors.length);
});
