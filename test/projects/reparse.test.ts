import { expect, test } from "vitest";
import { splice } from "../../src/edits/splice.js";
import { diskHost } from "../../src/host/disk.js";
import { parseEdited } from "../../src/plan/rewrite/reparse.js";
import { openWorkspace } from "../../src/project/workspace.js";
import { parse, pathTo } from "../../src/syntax/parse.js";
import { project } from "../package/project.js";

function edited(text: string, replacement: string) {
  const cwd = project({ "a.ts": text });
  const module = openWorkspace({ host: diskHost, cwd }).module(`${cwd}/a.ts`);
  const start = text.indexOf("OLD");
  const spliced = splice(text, [{ start, end: start + 3, parts: [replacement] }], () => "");
  const around = (tree: typeof module.tree) =>
    pathTo(tree, start, start + replacement.length).map((node) => [node.kind, node.getText()]);
  return {
    short: () => around(parseEdited(module, spliced)).slice(1),
    whole: () => around(parse(module.path, spliced.text)).slice(1),
  };
}

test.each([
  ["without semicolons", "const a = 1\nif (a) throw OLD\nrun(a)\nx\n"],
  ["after a guarding semicolon", "const a = 1\n;[OLD].forEach(run)\n;(a)\n"],
  ["in a function", "function f(a) {\n  const b = a;\n  if (b) { run(OLD); done(); }\n  return b\n}\nf();"],
  ["among overloads", "function f(): void;\nfunction f(a = OLD) {\n  run(a);\n}\nf();"],
  [
    "in a class",
    "class A {\n  a = 1;\n  static { run(); }\n  b() { run(); return OLD; }\n  get c() { return 1; }\n}",
  ],
  ["under a top-level await", 'import a from "a";\nrun(a);\nawait (OLD);\n'],
])("the shortened parse sees an edit %s as a whole parse does", (_, text) => {
  const { short, whole } = edited(text, "fresh(1)");
  expect(short()).toEqual(whole());
});

test("the shortened parse refuses an edit that breaks the syntax", () => {
  expect(edited("run();\nfunction f() {\n  run(OLD);\n  run();\n}\n", "fresh(").short).toThrow(
    "cannot be parsed",
  );
});
