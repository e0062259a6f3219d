// Follows docs/guide.md: saves each file that it shows, runs each command, and compares the output.
import { mkdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { escapePattern } from "../../src/syntax/literals.js";
import { shell } from "../cli/errmod.js";
import { git } from "../files/scratch.js";
import { project, root, writeFiles } from "../package/project.js";
import { projectUsing } from "./project.js";

const guide = readFileSync(join(root, "docs/guide.md"), "utf8");

test("the guide's commands print what it shows", () => {
  const [outer, installed] = [project({}), projectUsing(["pino"], { ".gitignore": "node_modules\n" })];
  const dir = join(outer, "shop");
  renameSync(installed, dir);
  mkdirSync(installed);
  git(dir, ["init"]);
  for (const [key, value] of [
    ["user.name", "errmod"],
    ["user.email", "errmod@example.com"],
  ])
    git(dir, ["config", key!, value!]);

  let commands = 0;
  for (const [, file, language, body = ""] of guide.matchAll(/(?:^`(\S+)`:\n\n)?^```(\w+)\n([^]*?)^```$/gm)) {
    if (file) writeFiles(dir, { [file]: body });
    for (const [, command = "", shown = ""] of language === "console"
      ? body.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)
      : []) {
      const { stdout } = shell(dir, `{ ${command.replace("npx errmod", "errmod")}; } 2>&1`);
      const pattern = shown.split(/…\n?/).map(escapePattern).join("[^]*");
      expect(stdout, command).toMatch(new RegExp(`^${pattern}$`));
      commands++;
    }
  }
  expect(commands).toBe(guide.match(/^\$ /gm)!.length);
  expect(readFileSync(join(outer, "review.html"), "utf8")).toContain("ErrOutOfStock");
  expect(readFileSync(join(outer, "pull-request.md"), "utf8")).toContain("### Bugs that `errmod vet` finds");
});
