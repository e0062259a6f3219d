// What `prisma generate` would set up for one model. Its query compiler is part of the client's package.
import { getPrismaClient } from "@prisma/client/runtime/client";
import * as runtime from "@prisma/client/runtime/query_compiler_fast_bg.postgresql.mjs";
import { wasm } from "@prisma/client/runtime/query_compiler_fast_bg.postgresql.wasm-base64.mjs";

export const PrismaClient = getPrismaClient({
  previewFeatures: [],
  clientVersion: "7",
  activeProvider: "postgresql",
  inlineSchema: `
    datasource db {
      provider = "postgresql"
    }
    model Tag {
      name String @id
      @@map("tags")
    }`,
  runtimeDataModel: {
    models: { Tag: { fields: [{ name: "name", kind: "scalar", type: "String" }], dbName: "tags" } },
    enums: {},
    types: {},
  },
  parameterizationSchema: { strings: [], graph: "AAAA" },
  compilerWasm: {
    getRuntime: async () => runtime,
    getQueryCompilerWasmModule: async () => new WebAssembly.Module(Buffer.from(wasm, "base64")),
    importName: "./query_compiler_fast_bg.js",
  },
});
