// Checks that each of these rows of src/plan/notes/loggers.ts is about something that a link does change.
import { expect, test } from "vitest";
import { errmod, node } from "../package/project.js";
import { projectUsing } from "./project.js";

const failing = `export function read() {
  try {
    throw Object.assign(new Error("boom"), { token: "t0k3n" });
  } catch (e) {
    return new Error("read: " + e.message);
  }
}
`;

const field = /t0k3n/g;
const text = /boom/g;

test.for([
  ["winston", 'lib.createLogger({ transports: [new lib.transports.Console()] }).error("job:", error)', field],
  [
    "winston",
    "lib.createLogger({ transports: [new lib.transports.Console()] }).child({}).error(error)",
    field,
  ],
  ["log4js", 'Object.assign(lib.default.getLogger(), { level: "info" }).error(error)', field],
  ["consola", "lib.createConsola({ stderr: process.stdout, level: 3 }).error(error)", text],
  ["serialize-error", "console.log(JSON.stringify(lib.serializeError(error)))", field],
  ["superjson", "console.log(lib.stringify(error))", text],
  ["pony-cause", "console.log(lib.messageWithCauses(error))", text],
  [
    "modern-errors",
    'console.log(new (lib.default.subclass("InputError"))("Bad.", { cause: error }).message)',
    text,
  ],
] as const)("%s: %s prints more, and the report says so", ([library, call, sign]) => {
  const dir = projectUsing([library], {
    "src/read.js": failing,
    "src/main.js": `import * as lib from "${library}";\nimport { read } from "./read.js";\nconst error = read();\n${call};\n`,
  });
  const count = (): number => node(dir, "src/main.js").match(sign)?.length ?? 0;
  const before = count();
  const { notes } = JSON.parse(node(dir, errmod, "migrate", "src", "--format", "json"));
  expect(count()).toBeGreaterThan(before);
  expect(notes).toContainEqual({
    id: expect.any(String),
    message: expect.stringContaining(library),
    file: "src/main.js",
  });
});
