import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { buildTool } from "./tool.js";

/** File contents by path below dist/. */
export type Outputs = Map<string, string>;

/** Writes dist/. Files are replaced one by one and atomically, so it can be used during a build. */
export async function build(root: string): Promise<void> {
  const dist = join(root, "dist");

  // The runtime's step needs the compiler and Prettier, which take seconds. It runs when an input changes.
  const inputs = hashFiles(root, [
    "package.json",
    "tsconfig.json",
    ...["src/runtime", "src/build"].flatMap((dir) =>
      readdirSync(join(root, dir)).map((name) => join(dir, name)),
    ),
  ]);
  if (!holds(join(dist, "runtime.hash"), inputs)) {
    const { buildRuntime } = await import("./runtime.js");
    const outputs = await buildRuntime(root);
    write(dist, outputs.set("runtime.hash", inputs));
    for (const name of readdirSync(join(dist, "runtime"))) {
      // Another build's temporary files end in digits.
      const isStale = /\.c?[jt]s$/.test(name) && !outputs.has(`runtime/${name}`);
      if (isStale) rmSync(join(dist, "runtime", name), { force: true });
    }
  }

  write(dist, await buildTool(root));
}

function write(dist: string, outputs: Outputs): void {
  for (const [name, text] of outputs) {
    const file = join(dist, name);
    if (holds(file, text)) continue;
    mkdirSync(dirname(file), { recursive: true });
    writeFileAtomic.sync(file, text, { fsync: false });
  }
}

function holds(file: string, text: string): boolean {
  return existsSync(file) && readFileSync(file, "utf8") === text;
}

function hashFiles(root: string, files: string[]): string {
  const hash = createHash("sha256");
  for (const file of files) hash.update(file).update(readFileSync(join(root, file)));
  return hash.digest("hex");
}
