// Makes each failing call of calls.js, and prints what a check can see of its error.
import { readFileSync } from "node:fs";

const { calls, guards = {} } = await import("./calls.js");
const { fields, links } = JSON.parse(readFileSync("asked.json", "utf8"));

// A bundler may put an underscore before a class's name.
function classesOf(value) {
  const above = Object.getPrototypeOf(value);
  return above === Object.prototype ? [] : [above.constructor.name.replace(/^_/, ""), ...classesOf(above)];
}

function describe(error) {
  const keys = [...Object.getOwnPropertyNames(error), ...fields].filter((key) => key !== "stack");
  const values = keys.map((key) => [key, key.split(".").reduce((value, part) => value?.[part], error)]);
  return {
    classes: [...classesOf(error), ...Object.keys(guards).filter((name) => guards[name](error))],
    fields: Object.fromEntries(values.map(([key, value]) => [key, value instanceof Object ? {} : value])),
    inner: Object.fromEntries(
      links.filter((link) => error[link] instanceof Object).map((link) => [link, describe(error[link])]),
    ),
  };
}

async function outcomeOf(call) {
  let isSync = true;
  try {
    const result = call();
    isSync = false;
    await result;
    return { call: String(call) };
  } catch (error) {
    return { call: String(call), isSync, error: describe(error) };
  }
}

const outcomes = {};
for (const [row, failing] of Object.entries(calls)) {
  outcomes[row] = [];
  for (const call of failing) outcomes[row].push(await outcomeOf(call));
}
process.stdout.write(JSON.stringify(outcomes), () => process.exit());
