import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { diskHost } from "../../src/host/disk.js";
import { readJsonFile } from "../../src/host/json-file.js";
import { decodeSource, encodeSource, maxSourceBytes, readSource } from "../../src/host/source-text.js";
import { savedForms, scratch } from "./scratch.js";

describe("source text", () => {
  test.each(Object.entries(savedForms))("reads %s and gives the same bytes back", (_, save) => {
    const bytes = save("// café\nf();\n");
    const source = readSource(diskHost, join(scratch({ "a.ts": bytes }), "a.ts"));
    expect(source.text).toMatch(/^\/\/ café\r?\nf\(\);/);
    expect(encodeSource(source.text, source)).toEqual(bytes);
  });

  test("any bytes that it accepts come back the same", () => {
    const start = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff], [0x61, 0, 0x62, 0]);
    let accepted = 0;
    const roundTrip = fc.property(start, fc.uint8Array(), (head, tail) => {
      const bytes = Buffer.from([...head, ...tail]);
      let source;
      try {
        source = decodeSource(bytes);
      } catch {
        return;
      }
      accepted++;
      expect(encodeSource(source.text, source)).toEqual(bytes);
    });
    fc.assert(roundTrip, { seed: 1, numRuns: 2000 });
    expect(accepted).toBeGreaterThan(1000);
  });

  test("reads files of any size in turn, each whole and alone", () => {
    const sizes = [2 ** 20 - 1, 3, 2 ** 20, 0, 2 ** 20 + 1, 1];
    const texts = sizes.map((size, index) => String(index).repeat(size));
    const root = scratch(Object.fromEntries(texts.entries()));
    const sources = texts.map((_, index) => readSource(diskHost, join(root, String(index))));
    expect(sources.map(({ text }, index) => text === texts[index])).toEqual(sizes.map(() => true));
  });

  test.each([
    ["UTF-16BE without a BOM", Buffer.from("f('é');", "utf16le").swap16(), "f('é');"],
    ["a BOM and a stray byte", Buffer.from([0xef, 0xbb, 0xbf, 0x61, 0xe9]), "aé"],
    ["two BOMs", Buffer.from("\ufeff\ufeffa"), "\ufeffa"],
    ["a replacement character of its own", Buffer.from("'\ufffd'"), "'\ufffd'"],
  ])("reads %s", (_, bytes, text) => {
    expect(decodeSource(bytes).text).toBe(text);
  });

  test("a NUL in a string literal does not make a file binary", () => {
    expect(decodeSource(Buffer.from('split("\0");')).text).toBe('split("\0");');
  });

  test.each([
    ["video", Buffer.from([0x47, 0x40, 0x11, 0x10, 0, 0x42, 0xf0]), /binary/],
    ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), /encoding other than/],
    ["cut UTF-16", Buffer.from([0xff, 0xfe, 0x61, 0, 0x62]), /cut short/],
    ["a huge file", Buffer.alloc(maxSourceBytes + 1, " "), /limit of 10 MB/],
  ])("refuses %s", (_, bytes, cause) => {
    expect(() => readSource(diskHost, join(scratch({ "a.ts": bytes }), "a.ts"))).toThrow(cause);
  });

  test("names the cause, and not the path, of a failed read", () => {
    expect(() => readSource(diskHost, join(scratch(), "a.ts"))).toThrow(
      /^cannot be read: no such file or directory \(ENOENT\)$/,
    );
    expect(() => readSource(diskHost, scratch())).toThrow("not a regular file");
  });

  test("throws rather than lose a character", () => {
    expect(() => encodeSource("→", { text: "", encoding: "latin1", bom: false })).toThrow("U+2192");
    expect(() => encodeSource("\ud800")).toThrow("U+D800");
    expect(encodeSource("😀").toString()).toBe("😀");
  });
});

describe("JSON files", () => {
  const readJson = (content: string | Buffer): unknown =>
    readJsonFile(diskHost, join(scratch({ "a.json": content }), "a.json"));

  test.each(Object.entries(savedForms))("reads comments and trailing commas with %s", (_, save) => {
    expect(readJson(save('{\n// why\n"a": ["é",],\n}\n'))).toEqual({ a: ["é"] });
  });

  test("a file with no value gives undefined", () => {
    expect(readJson("// nothing yet\n")).toBeUndefined();
  });

  test("names the line and the cause", () => {
    expect(() => readJson('{\r\n"a": 1\r\n"b": 2}')).toThrow("invalid JSON on line 3: comma expected");
  });
});
