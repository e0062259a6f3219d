import { join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { diskHost } from "../../src/host/disk.js";
import type { Host } from "../../src/host/host.js";
import { memoryHost } from "../../src/host/memory.js";
import { readSource } from "../../src/host/source-text.js";
import { listFiles } from "../../src/host/walk.js";
import { contents, scratch } from "./scratch.js";

const files = { "a.txt": "one", "deep/er/b.txt": "two" };
const inMemory = (root: string, below?: Host): Host =>
  memoryHost(below ? [] : Object.entries(files).map(([name, text]) => [join(root, name), text]), below);

describe.for([
  ["the disk", () => diskHost],
  ["memory", (root: string) => inMemory(root)],
  ["memory over the disk", (root: string) => inMemory(root, diskHost)],
] as const)("%s", ([name, open]) => {
  test("reads, lists, replaces and removes files", () => {
    const root = scratch(name === "memory" ? {} : files);
    const host = open(root);
    const at = (path: string): string => join(root, path);
    expect(["a.txt", "deep", "none"].map((path) => host.kindOf(at(path)))).toEqual([
      "file",
      "folder",
      undefined,
    ]);
    expect(host.realPath(at("deep/er"))).toBe(at("deep/er"));
    expect(() => readSource(host, at("none"))).toThrow("no such file or directory (ENOENT)");
    expect(() => host.list(at("none"))).toThrow();
    expect(() => host.read(at("a.txt"), 2)).toThrow("larger than the limit");

    const refuse = (): never => {
      throw new Error("stop");
    };
    expect(() => host.replace(at("a.txt"), Buffer.from("lost"), refuse)).toThrow("stop");
    expect(readSource(host, at("a.txt")).text).toBe("one");
    host.replace(at("deep/new/c.txt"), Buffer.from("three"));
    host.remove(at("a.txt"));
    expect(host.kindOf(at("a.txt"))).toBeUndefined();
    expect(listFiles(host, root).map((path) => [relative(root, path), readSource(host, path).text])).toEqual([
      ["deep/er/b.txt", "two"],
      ["deep/new/c.txt", "three"],
    ]);
    if (host !== diskHost) expect(contents(root)).toEqual(name === "memory" ? {} : files);
  });
});
