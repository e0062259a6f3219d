import { expect, test } from "vitest";
import { contents, git, read, repository } from "../files/scratch.js";
import { checking, errmod, node } from "./errmod.js";

function migrated(): string {
  const root = repository({
    "package.json": '{ "type": "module" }\n',
    "src/check.js": checking("check"),
    "src/main.js": `import { check } from "./check.js";

console.log(check(() => { throw new Error("peer: hang up"); }), "hang up");
`,
  });
  expect(errmod(root, "migrate", "src/check.js").stdout).toContain("errmod tighten ErrHangUp");
  git(root, ["add", "."]);
  git(root, ["commit", "-m", "Migrate"]);
  return root;
}

test("tighten lists what it linked and what it could not, and its diff is what it writes", () => {
  const [root, patched] = [migrated(), migrated()];
  const dry = errmod(patched, "tighten", "ErrHangUp", "--dry-run");
  expect(dry.stderr).toContain("Would link 1 error to ErrHangUp:\n  src/main.js:3\n");
  git(patched, ["apply"], dry.bytes);

  const { status, stdout } = errmod(root, "tighten", "ErrHangUp");
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /^Linked 1 error[^]*Warning: other strings hold "hang up".*\n {2}src\/main.js:3\n[^]*Changed 2 files/,
  );
  expect(contents(root)).toEqual(contents(patched));
  expect(read(root, "src/main.js")).toContain('errorf("peer: %w", ErrHangUp)');
  expect(node(root, ["src/main.js"]).stdout).toBe("true hang up\n");
});

test("a refusal is one line and exit 2", () => {
  expect(errmod(migrated(), "tighten", "ErrHangup")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/^errmod: unknown sentinel "ErrHangup". Did you mean "ErrHangUp"\?.*\n$/),
  });
});
