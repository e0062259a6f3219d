import { dirname, join, relative, resolve } from "node:path";
import ts from "typescript";
import type { Outputs } from "./outputs.js";

/** The declarations of some entries and of all that those name, as CommonJS, which either module system can import. */
export function buildDeclarations(root: string, entries: string[]): Outputs {
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), (path) => ts.sys.readFile(path));
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const pending = new Set(entries.map((entry) => join(root, entry)));
  const program = ts.createProgram([...pending], {
    ...options,
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
  });
  const outputs: Outputs = new Map([["types/package.json", '{ "type": "commonjs" }\n']]);
  for (const path of pending) {
    program.emit(program.getSourceFile(path), (_name, text) => {
      outputs.set(`types/${relative(root, path).replace(/ts$/, "d.ts")}`, text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles)
        if (fileName.startsWith(".")) pending.add(resolve(dirname(path), fileName.replace(/js$/, "ts")));
    });
  }
  return outputs;
}
