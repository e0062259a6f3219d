// The least that a tool on ts-morph has to do: read the files here, filter them by text, and parse the rest.
const { readFileSync } = require("node:fs");
const { globSync } = require("tinyglobby");
const { ts } = require("ts-morph");

const [path] = process.argv.slice(2);
const files =
  path === "."
    ? globSync("**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}", { ignore: ["**/node_modules/**"] })
    : [path];
let parsed = 0;
for (const file of files) {
  const text = readFileSync(file, "utf8");
  if (!/\bcatch\b|\.message\b|\.cause\b|AggregateError/.test(text)) continue;
  ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  parsed++;
}
console.log(`parsed ${parsed} of ${files.length} files`);
