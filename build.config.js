// Builds dist/, after installing the dependencies if any is missing. The steps are in src/build.
import { execSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const root = import.meta.dirname;

const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const names = Object.keys({ ...dependencies, ...devDependencies });
if (!names.every((name) => existsSync(join(root, "node_modules", name)))) {
  // The flags overrule what an outer `npm install --global` or `npm pack --dry-run` hands down.
  const flags = "--include=dev --global=false --dry-run=false --json=false";
  execSync(`npm install --no-save --ignore-scripts --no-audit --no-fund ${flags}`, {
    cwd: root,
    stdio: ["ignore", process.stderr, process.stderr],
  });
}

// Node 20 does not run TypeScript. The compiled steps go where their imports resolve.
const steps = mkdtempSync(join(root, "node_modules", ".errmod-build-"));
try {
  const esbuild = await import("esbuild");
  await esbuild.build({
    entryPoints: [join(root, "src/build/build.ts")],
    outdir: steps,
    outExtension: { ".js": ".mjs" },
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    packages: "external",
  });
  const { build } = await import(pathToFileURL(join(steps, "build.mjs")).href);
  await build(root);
} catch (error) {
  // esbuild has printed its own errors.
  if (!error.errors) console.error(error);
  process.exitCode = 1;
} finally {
  rmSync(steps, { recursive: true });
}
