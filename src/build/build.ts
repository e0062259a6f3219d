import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { holds, type Outputs, write } from "./outputs.js";
import { buildTool } from "./tool.js";

/** Writes dist/. Files are replaced one by one and atomically, so it can be used during a build. */
export async function build(root: string): Promise<void> {
  const dist = join(root, "dist");

  const read = (file: string): string => readFileSync(join(root, file), "utf8");
  const filesIn = (dir: string): string[] =>
    readdirSync(join(root, dir), { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".ts"))
      .flatMap((name) => [name, read(join(dir, name))]);

  // This step takes seconds, so it runs only when one of its inputs has changed.
  const inputs = hashOf([
    read("package.json"),
    read("tsconfig.json"),
    ...filesIn("src/runtime"),
    ...filesIn("src/build"),
  ]);
  if (!holds(join(dist, "runtime.hash"), inputs)) {
    const { buildRuntime } = await import("./runtime.js");
    const outputs = await buildRuntime(root);
    write(dist, outputs.set("runtime.hash", inputs));
    removeStale(dist, "runtime", outputs);
  }

  const tool = await buildTool(root);
  // So does this one. Types have no part in a bundle, so it goes by the folders that declare them.
  const typed = hashOf(
    ["src/library", "src/eslint", "src/report", "src/edits", "transforms"].flatMap(filesIn),
  );
  if (!holds(join(dist, "types.hash"), typed)) {
    const { buildDeclarations } = await import("./declarations.js");
    write(
      dist,
      buildDeclarations(root, ["src/library/index.ts", "src/eslint/types.ts"]).set("types.hash", typed),
    );
  }
  // A cache is of no use to another build.
  write(dist, tool.set("build.json", JSON.stringify(hashOf([inputs, ...tool.values()]))));
  for (const folder of ["cli", "chunks", "libraries"]) removeStale(dist, folder, tool);
}

function removeStale(dist: string, folder: string, outputs: Outputs): void {
  for (const name of readdirSync(join(dist, folder))) {
    // Another build's temporary files end in digits.
    const isStale = /\.c?[jt]s$/.test(name) && !outputs.has(`${folder}/${name}`);
    if (isStale) rmSync(join(dist, folder, name), { force: true });
  }
}

function hashOf(texts: string[]): string {
  const hash = createHash("sha256");
  for (const text of texts) hash.update(text).update("\0");
  return hash.digest("hex");
}
