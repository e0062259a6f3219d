import { describe, expect, test } from "vitest";
import { read } from "../files/scratch.js";
import { type Files, edit, migrateSafely, output, project } from "./migration.js";

type Program = [name: string, files: Files];

/** Each program logs "missing" where its check matches. */
function freesTheWording(programs: Program[]): void {
  test.for(programs)("%s", async ([, files]) => {
    const root = project(files);
    const before = await output(root);
    expect(before).toContain("missing");
    const { sentinels } = await migrateSafely(root);
    expect(sentinels.map(({ why }) => why)).toEqual([undefined]);
    expect(sentinels[0]).toMatchObject({ message: "not in stock", matchesText: false });

    edit(root, sentinels[0]!.file, "not in stock", "sold out");
    expect(await output(root)).toEqual(before);
  });
}

const verdict = `console.log(e.message.includes("not in stock") ? "missing" : "other");`;
const typedVerdict = verdict.replace("e.message", "(e as Error).message");

const esm = (imports: string, guarded: string): string =>
  `${imports}\nexport async function main() {\n  try { ${guarded} } catch (e) { ${verdict} }\n}`;
const typed = (imports: string, guarded: string): string =>
  esm(imports, guarded).replace(verdict, typedVerdict);
const cjs = (imports: string, guarded: string): string =>
  esm(imports, guarded).replace("export async", "exports.main = async");

const fails = "throw new Error(`item ${sku} not in stock`);";
const reserve = `function reserve(sku) { ${fails} }`;
const typedReserve = `function reserve(sku: string): void { ${fails} }`;
const asModule = { "package.json": { type: "module" } };

describe("a producer in another file is linked through", () => {
  const stock = { "src/stock.ts": `export ${typedReserve}` };
  freesTheWording([
    [
      "a named import",
      { ...stock, "src/main.ts": typed(`import { reserve } from "./stock";`, `reserve("a");`) },
    ],
    [
      "a renamed import",
      { ...stock, "src/main.ts": typed(`import { reserve as hold } from "./stock.js";`, `hold("a");`) },
    ],
    [
      "a namespace",
      { ...stock, "src/main.ts": typed(`import * as stock from "./stock";`, `stock.reserve("a");`) },
    ],
    [
      "a default export",
      {
        "src/stock.ts": `export default ${typedReserve}`,
        "src/main.ts": typed(`import hold from "./stock";`, `hold("a");`),
      },
    ],
    [
      "a default object",
      {
        "src/stock.ts": `${typedReserve}\nexport default { reserve };`,
        "src/main.ts": typed(`import stock from "./stock";`, `stock.reserve("a");`),
      },
    ],
    [
      "re-exports",
      {
        ...stock,
        "src/shop/index.ts": `export * from "./api";`,
        "src/shop/api.ts": `export { reserve as hold } from "../stock";`,
        "src/main.ts": typed(`import { hold } from "./shop";`, `hold("a");`),
      },
    ],
    [
      "a re-exported namespace",
      {
        ...stock,
        "src/shop.ts": `export * as stock from "./stock";`,
        "src/main.ts": typed(`import { stock } from "./shop";`, `stock.reserve("a");`),
      },
    ],
    [
      "paths",
      {
        ...stock,
        "tsconfig.json": {
          compilerOptions: {
            strict: true,
            module: "preserve",
            lib: ["es2022"],
            paths: { "@/*": ["./src/*"] },
          },
        },
        "src/main.ts": typed(`import { reserve } from "@/stock";`, `reserve("a");`),
      },
    ],
    [
      "the imports of package.json",
      {
        "package.json": { type: "module", imports: { "#stock": "./src/stock.js" } },
        "src/stock.js": `export ${reserve}`,
        "src/main.js": esm(`import { reserve } from "#stock";`, `reserve("a");`),
      },
    ],
    [
      "overloads",
      {
        "src/stock.ts": `export function reserve(sku: string): void;\nexport function reserve(sku: number): void;\nexport function reserve(sku: unknown): void { ${fails} }`,
        "src/main.ts": typed(`import { reserve } from "./stock";`, `reserve("a");`),
      },
    ],
    [
      "a TypeScript namespace",
      {
        "src/stock.ts": `export namespace Stock { export ${typedReserve} }`,
        "src/main.ts": typed(`import { Stock } from "./stock";`, `Stock.reserve("a");`),
      },
    ],
    [
      "an ES module in JavaScript",
      {
        ...asModule,
        "src/stock.js": `export const reserve = (sku) => { ${fails} };`,
        "src/main.js": esm(`import { reserve } from "./stock.js";`, `reserve("a");`),
      },
    ],
    [
      "module.exports = { ... }",
      {
        "src/stock.js": `${reserve}\nmodule.exports = { reserve };`,
        "src/main.js": cjs(`const { reserve } = require("./stock");`, `reserve("a");`),
      },
    ],
    [
      "exports.name",
      {
        "src/stock.js": `exports.reserve = ${reserve};`,
        "src/main.js": cjs(`const stock = require("./stock");`, `stock.reserve("a");`),
      },
    ],
    [
      "module.exports = function",
      {
        "src/stock.js": `module.exports = ${reserve};`,
        "src/main.js": cjs(`var reserve = require("./stock");`, `reserve("a");`),
      },
    ],
    [
      "a method of module.exports",
      {
        "src/stock.js": `module.exports = { reserve(sku) { ${fails} } };`,
        "src/main.js": cjs(`const stock = require("./stock");`, `stock.reserve("a");`),
      },
    ],
    [
      "a CommonJS index",
      {
        "src/shop/stock.js": `exports.reserve = ${reserve};`,
        "src/shop/index.js": `module.exports = { stock: require("./stock") };`,
        "src/main.js": cjs(`const { stock } = require("./shop");`, `stock.reserve("a");`),
      },
    ],
    [
      "a CommonJS index that spreads",
      {
        "src/shop/stock.js": `exports.reserve = ${reserve};`,
        "src/shop/index.js": `module.exports = { ...require("./stock") };`,
        "src/main.js": cjs(`const { reserve } = require("./shop");`, `reserve("a");`),
      },
    ],
  ]);
});

describe("a producer in a class is linked through", () => {
  const using = (stock: string, guarded: string, declarations = ""): Files => ({
    "src/stock.ts": stock,
    "src/main.ts": typed(`import { Stock } from "./stock";\n${declarations}`, guarded),
  });
  const method = `reserve(sku: string): void { ${fails} }`;
  freesTheWording([
    ["a new instance", using(`export class Stock { ${method} }`, `new Stock().reserve("a");`)],
    [
      "a constant instance",
      using(`export class Stock { ${method} }`, `stock.reserve("a");`, "const stock = new Stock();"),
    ],
    ["a static method", using(`export class Stock { static ${method} }`, `Stock.reserve("a");`)],
    [
      "a constructor",
      using(`export class Stock { constructor(sku: string) { ${fails} } }`, `new Stock("a");`),
    ],
    [
      "a private method",
      using(`export class Stock { take() { this.#reserve("a"); } #${method} }`, `new Stock().take();`),
    ],
    [
      "an arrow in a field",
      using(`export class Stock { reserve = (sku: string) => { ${fails} }; }`, `new Stock().reserve("a");`),
    ],
    [
      "an inherited method",
      using(`class Shelf { ${method} }\nexport class Stock extends Shelf {}`, `new Stock().reserve("a");`),
    ],
    [
      "an instance in a field",
      using(
        `class Shelf { ${method} }\nexport class Stock { private shelf = new Shelf(); take() { this.shelf.reserve("a"); } }`,
        `new Stock().take();`,
      ),
    ],
    [
      "a class with a Map",
      using(
        `export class Stock { private counts = new Map<string, number>(); reserve(sku: string) { const count = this.counts.get(sku); if (!count) ${fails} this.counts.set(sku, count - 1); } }`,
        `new Stock().reserve("a");`,
      ),
    ],
    [
      "a JavaScript class with a Map",
      {
        "src/stock.js": `class Stock { constructor() { this.counts = new Map(); } reserve(sku) { if (!this.counts.has(sku)) ${fails} } }\nmodule.exports = Stock;`,
        "src/main.js": cjs(
          `const Stock = require("./stock");\nconst stock = new Stock();`,
          `stock.reserve("a");`,
        ),
      },
    ],
    [
      "an exported instance",
      {
        "src/stock.js": `class Stock { reserve(sku) { ${fails} } }\nmodule.exports = new Stock();`,
        "src/main.js": cjs(`const stock = require("./stock");`, `stock.reserve("a");`),
      },
    ],
  ]);
});

describe("asynchronous code is followed through", () => {
  const stock = {
    "src/stock.ts": `export async function reserve(sku: string): Promise<number> { ${fails} }`,
  };
  const awaiting = (guarded: string): Files => ({
    ...stock,
    "src/main.ts": typed(`import { reserve } from "./stock";`, guarded),
  });
  const chaining = (chain: string): Files => ({
    ...stock,
    "src/main.ts": `import { reserve } from "./stock";\nexport const main = () => ${chain};`,
  });
  const own = (body: string): Files => ({
    ...asModule,
    "src/main.js": esm(`function reserve(sku) { ${body} }`, `await reserve("a");`),
  });
  freesTheWording([
    ["await", awaiting(`await reserve("a");`)],
    ["Promise.all", awaiting(`await Promise.all([reserve("a"), reserve("b")]);`)],
    ["Promise.all over map", awaiting(`await Promise.all(["a", "b"].map((sku) => reserve(sku)));`)],
    ["a loop", awaiting(`for (const sku of ["a", "b"]) await reserve(sku);`)],
    ["a delay", awaiting(`await new Promise((resolve) => setTimeout(resolve, 0)); await reserve("a");`)],
    ["catch", chaining(`reserve("a").catch((e) => { ${verdict} })`)],
    [
      "then and catch",
      chaining(
        `Promise.resolve("a").then(reserve).then((count) => count + 1).catch((e: Error) => { ${verdict} })`,
      ),
    ],
    ["the second argument of then", chaining(`reserve("a").then(() => {}, (e) => { ${verdict} })`)],
    ["Promise.reject", own("return Promise.reject(new Error(`item ${sku} not in stock`));")],
    [
      "an executor",
      own(
        "return new Promise((resolve, reject) => setTimeout(() => reject(new Error(`item ${sku} not in stock`)), 0));",
      ),
    ],
  ]);
});

describe("a producer is linked when it is", () => {
  const producing = (declarations: string, body: string): Files => ({
    "src/stock.ts": `${declarations}\nexport function reserve(sku: string): void {\n  console.log(sku);\n  ${body}\n}`,
    "src/main.ts": typed(`import { reserve } from "./stock";`, `reserve("a");`),
  });
  const stockError =
    "class StockError extends Error { constructor(message: string, readonly status: number) { super(message); } }";
  freesTheWording([
    ["the bare text", producing("", `throw new Error("not in stock");`)],
    ["a concatenation", producing("", `throw new Error("100% of " + sku + " not in stock, " + sku);`)],
    ["a built-in subclass", producing("", `throw new RangeError(sku + " not in stock");`)],
    ["a custom class", producing(stockError, `throw new StockError(sku + " not in stock", 409);`)],
    [
      "a class that freezes itself",
      producing(
        "class StockError extends Error { constructor(message: string) { super(message); Object.freeze(this); } }",
        `throw new StockError("not in stock");`,
      ),
    ],
    [
      "a class that holds the text",
      producing(
        "class StockError extends Error { constructor(sku: string) { super(`item ${sku} not in stock`); } }",
        `throw new StockError(sku);`,
      ),
    ],
    ["given a cause", producing("", `throw new Error("not in stock", { cause: sku });`)],
    ["given fields", producing("", `throw Object.assign(new Error("not in stock"), { status: 409 });`)],
    [
      "held in a local",
      producing("", `const error = new Error("not in stock"); error.name = "StockError"; throw error;`),
    ],
    [
      "made by a factory",
      producing("const soldOut = (sku: string) => new Error(`${sku} not in stock`);", "throw soldOut(sku);"),
    ],
    ["a shared constant", producing(`const soldOut = new Error("not in stock");`, "throw soldOut;")],
    [
      "worded in a local",
      producing("", "const message = `item ${sku} not in stock`; throw new Error(message);"),
    ],
    [
      "one of several",
      producing(
        "",
        `if (!sku) throw new TypeError("no sku"); if (sku === "b") throw new Error("b not in stock"); ${fails}`,
      ),
    ],
    [
      "worded by a constant that the check shares",
      {
        "src/texts.ts": `export const NOT_IN_STOCK = "not in stock";`,
        "src/stock.ts":
          'import { NOT_IN_STOCK } from "./texts";\nexport function reserve(sku: string) { throw new Error(`${sku}: ${NOT_IN_STOCK}`); }',
        "src/main.ts": typed(
          `import { reserve } from "./stock";\nimport { NOT_IN_STOCK } from "./texts";`,
          `reserve("a");`,
        ).replace('"not in stock"', "NOT_IN_STOCK"),
      },
    ],
  ]);
});

describe("the chain is kept through", () => {
  const passing = (body: string, declarations = ""): Files => ({
    "src/stock.ts": `export ${typedReserve}`,
    "src/order.ts": `import { reserve } from "./stock";\n${declarations}\nexport async function order(skus: string[]) {\n  ${body}\n}`,
    "src/main.ts": typed(`import { order } from "./order";`, `await order(["a"]);`),
  });
  const handling = (handler: string, declarations = ""): Files =>
    passing(`try { skus.forEach(reserve); } catch (e) { ${handler} }`, declarations);
  freesTheWording([
    ["a bare rethrow", handling("console.error('failed'); throw e;")],
    ["finally", passing("try { skus.forEach(reserve); } finally { console.log('done'); }")],
    ["a rethrow that errorf links", handling(`throw new Error("order: " + (e as Error).message);`)],
    [
      "a rethrow by way of a local",
      handling("const why = e instanceof Error ? e.message : String(e); throw new Error(`order: ${why}`);"),
    ],
    ["a rethrow that has its cause", handling("throw new Error(`order: ${e}`, { cause: e });")],
    [
      "a rethrow in a custom class",
      handling("throw new OrderError(`order: ${e}`);", "class OrderError extends Error {}"),
    ],
    [
      "a rethrow by way of a function",
      handling(
        "throw new Error(`order: ${describe(e)}`);",
        "function describe(e: unknown) { return e instanceof Error ? e.message : String(e); }",
      ),
    ],
    ["recursion", passing("if (skus.length < 3) await order([...skus, 'b']); reserve(skus[0]!);")],
    [
      "ordinary built-ins",
      passing(
        "const sku = skus.map((each) => each.trim().toUpperCase()).filter(Boolean).join('-'); if (/^\\d+$/.test(sku) || Number.isNaN(Date.now())) return; for (const [key] of Object.entries({ sku })) reserve(JSON.stringify(key.split('').slice(1)));",
      ),
    ],
  ]);
});

test("a producer's message prints the sentinel, so that rewording it rewords the error", async () => {
  const root = project({
    "src/stock.ts": `export ${typedReserve}`,
    "src/main.ts": typed(`import { reserve } from "./stock";`, `reserve("a");`).replace(
      typedVerdict,
      `${typedVerdict} console.log(String(e));`,
    ),
  });
  const { sentinels } = await migrateSafely(root);
  expect(sentinels).toMatchObject([
    { name: "ErrNotInStock", producers: [{ file: "src/stock.ts", line: 1 }] },
  ]);
  expect(read(root, "src/stock.ts")).toContain('throw errorf("item %s %w", sku, ErrNotInStock);');

  edit(root, "src/errmod/sentinels.ts", '"not in stock"', '"sold out"');
  expect(await output(root)).toEqual(["missing", "Error: item a sold out"]);
});

test("a producer that holds two checked texts is linked to both", async () => {
  const root = project({
    "src/stock.ts": `export ${typedReserve}`,
    "src/main.ts": typed(`import { reserve } from "./stock";`, `reserve("a");`).replace(
      typedVerdict,
      typedVerdict +
        typedVerdict.replace("not in stock", "in stock") +
        typedVerdict.replace("not in stock", "item"),
    ),
  });
  const { sentinels } = await migrateSafely(root);
  expect(sentinels.map(({ producers }) => producers.length)).toEqual([1, 1, 1]);
});

test("a producer that runs while its CommonJS module is still loading has its sentinel", async () => {
  const root = project({
    "src/stock.js": `const soldOut = new Error("not in stock");\nconst { EOL } = require("node:os");\nexports.reserve = () => { console.log(EOL); throw soldOut; };`,
    "src/main.js": cjs(`const { reserve } = require("./stock");`, `reserve("a");`),
  });
  expect((await migrateSafely(root)).sentinels).toMatchObject([
    { producers: [{ file: "src/stock.js", line: 1 }] },
  ]);
});
