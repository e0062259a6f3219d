import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import writeFileAtomic from "write-file-atomic";

/** File contents by path below dist/. */
export type Outputs = Map<string, string>;

export function write(dist: string, outputs: Outputs): void {
  for (const [name, text] of outputs) {
    const file = join(dist, name);
    if (holds(file, text)) continue;
    mkdirSync(dirname(file), { recursive: true });
    writeFileAtomic.sync(file, text, { fsync: false });
  }
}

export function holds(file: string, text: string): boolean {
  return existsSync(file) && readFileSync(file, "utf8") === text;
}
