import type { Module } from "../../types/module.js";
import { question, sweep } from "../../types/questions.js";

/** `name(..., err)`. It starts at the parenthesis and looks behind for the name, which is several times as fast. */
const callWithError =
  /\((?=(?:[^();]{0,200},)?\s*(?:e|ex|err|error|reason|\w+Err(?:or)?)\s*(?:[,)]|as\b))(?<=\b(\w+)\()/g;

/** For each file that catches errors, the names of the functions that it may pass one to. */
const calleesIn = sweep(
  "callees with an error",
  () => (text) =>
    text.includes("catch")
      ? [...new Set([...text.matchAll(callWithError)].map(([, name]) => name))]
      : undefined,
);

const callersOf = question("error callers", (files, root: string, name: string) => {
  const callers = calleesIn(files, { root, hasTests: false }).filter(([, names]) => names.includes(name));
  return callers.slice(0, 20).map(([path]) => path);
});

/** The modules in a module's package that may pass an error to a function of this name. */
export function errorCallers({ files, package: pkg }: Module, name: string): Module[] {
  return callersOf(files, pkg.root, name).flatMap((path) => files.tryModule(path) ?? []);
}
