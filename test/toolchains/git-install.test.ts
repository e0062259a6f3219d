import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { wrapping } from "../cli/errmod.js";
import { git } from "../files/scratch.js";
import { node, project, root, run } from "../package/project.js";

test("installed from a git URL, it builds itself, and each way in loads", () => {
  const source = project({});
  for (const name of git(root, ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]).split("\0"))
    if (name && !/^(test|__testfixtures__)\//.test(name)) cpSync(join(root, name), join(source, name));
  for (const command of ["init", "add .", "commit -m all"]) git(source, command.split(" "));

  const dir = project({ "package.json": { type: "module" }, "src/a.js": wrapping("a") });
  run(dir, "npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", `git+${pathToFileURL(source)}`]);
  expect(run(dir, join(dir, "node_modules/.bin/errmod"), ["migrate", "--dry-run"])).toContain(
    'errorf("a: %w", e)',
  );
  const loading =
    '[require("errmod").migrate, require("errmod/eslint").rules.is.create, require("errmod/transforms/is")]';
  expect(node(dir, "--print", `${loading}.map((each) => typeof each).join()`)).toBe(
    "function,function,function\n",
  );
});
