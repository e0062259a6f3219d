import { transformSync } from "esbuild";
import { minify_sync as minify } from "terser";
import ts from "typescript";
import { expect, test } from "vitest";
import { bundle } from "./hazards.js";

// So many that a minifier runs out of small letters.
const kinds = Array.from({ length: 60 }, (_, kind) => kind);

const program = `
${kinds.map((kind) => `function isKind${kind}(e) { return e.kind === ${kind}; }`).join("\n")}
${kinds.map((kind) => `function Legacy${kind}(message) { this.message = message; }`).join("\n")}
class Failure extends Error {
  constructor(message) { super(message); Object.setPrototypeOf(this, Failure.prototype); }
}
class Plain { constructor(public message) {} }
function Inherited(message) { this.message = message; }
Inherited.prototype = Object.create(Error.prototype);
function hasKind(kind, e) { return e.kind === kind; }

const guards = [${kinds.map((kind) => `isKind${kind}`)}, (e) => e.kind === 60, hasKind.bind(null, 61)];
const classes = [${kinds.map((kind) => `Legacy${kind}`)}, Failure, Plain, Inherited, Plain.bind(null)];
const pairs = guards.map((guard, kind) => [guard, { kind }]).concat(classes.map((Class) => [Class, new Class("x")]));
report(pairs.map((pair) => {
  const isFound = as(errorf("outer: %w", pair[1]), pair[0]) === pair[1];
  return isFound && as(errorf("outer: %w", new Error("other")), pair[0]) === undefined;
}));
`;

const imports = 'import { as, errorf } from "errmod/runtime";';
const compilerOptions = {
  target: ts.ScriptTarget.ES5,
  ignoreDeprecations: "6.0",
};
const sources = {
  "as written": program,
  "compiled to ES5": ts.transpileModule(program, { compilerOptions }).outputText,
};

test.each(
  Object.entries(sources).flatMap(([form, source]) => [
    ["no minifier", form, () => bundle(imports + source, "cjs")],
    [
      "esbuild",
      form,
      () => transformSync(bundle(imports + source, "cjs"), { minify: true, format: "cjs" }).code,
    ],
    ["terser", form, () => minify(bundle(imports + source, "cjs"), { toplevel: true }).code!],
  ]) as [string, string, () => string][],
)("as knows every guard and class with %s, %s", (_tool, _form, build) => {
  let results: boolean[] = [];
  new Function("exports", "report", build())({}, (found: boolean[]) => (results = found));
  expect(results).toEqual(Array(126).fill(true));
});
