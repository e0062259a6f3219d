import { createRequire } from "node:module";
import { join } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { lazy } from "../collections/memo.js";
import { diskHost } from "../host/disk.js";
import { isFile } from "../host/host.js";
import { readJsonFile } from "../host/json-file.js";
import { heapGigabytes } from "../syntax/limits.js";
import { digest } from "./digest.js";

/** Stands for the code that makes the results: errmod's, its dependencies' and Node's, with the heap that it has. */
export const codeIdentity = lazy((): string => {
  const load = createRequire(import.meta.url);
  const folders = load.resolve.paths("dependency") ?? [];
  const versions = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }).map((name) => {
    const path = folders
      .map((folder) => join(folder, name, "package.json"))
      .find((each) => isFile(diskHost, each));
    return path && (readJsonFile(diskHost, path) as { version?: string }).version;
  });
  const { version, platform, arch } = process;

  return digest(JSON.stringify([load("#build"), versions, version, platform, arch, heapGigabytes]));
});
