export function hasSourceExtension(path: string): boolean {
  return /\.(?:[cm]?[jt]s|[jt]sx)$/.test(path);
}

export function isTypeScriptFile(path: string): boolean {
  return /\.[cm]?tsx?$/.test(path);
}

/** One of `.ts .tsx .mts .cts .js .jsx .mjs .cjs`, and not a declaration file. */
export function isSourceFile(path: string): boolean {
  return hasSourceExtension(path) && !/\.d\.(?:[cm]?ts|(?:css|html|json|node|svg|wasm)\.ts)$/.test(path);
}

const testFolder =
  /(?:^|[\\/])(?:tests?|e2e|cypress|__(?:tests?|mocks?|(?:test)?fixtures?|snapshots)__)[\\/]/;
// Deeper down, `spec` is as often a specification's model: `src/openapi/spec/`.
const specFolder = /^specs?[\\/]/;
// It takes a dot, since `run_test.ts` and `api-spec.ts` are production code.
const testName =
  /(?:\.(?:tests?|test-d|spec|cy|e2e|e2e-spec)(?:\.(?:int|unit|integration|e2e))?|^test)\.[^.\\/]+$/;
/** What a test runner loads before the tests: `setupTests.js`, `jest.setup.ts`, `test-setup.ts`. */
const setupName =
  /(?:^|[\\/])(?:setup[-_.]?(?:tests?|jest|vitest)|(?:tests?|jest|vitest|mocha)[-_.]?setup)(?:\.\w+)+$/i;

/** `relativePath` starts at the file's package root, so the folders that hold the project do not count. */
export function isTestFile(relativePath: string): boolean {
  return [testFolder, specFolder, testName, setupName].some((sign) => sign.test(relativePath));
}

const toolName =
  /(?:^|[\\/])(?:\.[^\\/]|(?:jest|vitest|babel|webpack|rollup|vite|esbuild|eslint|karma|playwright)[-.][^\\/]*\.\w+$|(?:gulp|grunt|danger)file\.)|^[^\\/]*\.conf(?:ig)?\.\w+$|^scripts[\\/]/i;

/** Whether a file serves a build or a tool, and so never meets the package's own errors. */
export function isToolFile(relativePath: string): boolean {
  return toolName.test(relativePath);
}

export function hasMinifiedName(path: string): boolean {
  return /\.min\.[cm]?js$/.test(path);
}

/** Minified, bundled, or marked as generated in the comments at its top. */
export function isGenerated(path: string, text: string): boolean {
  return hasGeneratedHeader(text) || isBuilt(text, path);
}

/** What a bundler, a minifier or a compiler has made of other code. */
export function isBuilt(text: string, path: string): boolean {
  if (hasMinifiedName(path)) return true;
  if (!/\.[cm]?js$/.test(path)) return false;
  const hasSourceMap = text.startsWith("//# sourceMappingURL=", text.trimEnd().lastIndexOf("\n") + 1);
  return hasSourceMap || bundlerPrelude.test(text.slice(0, preludeLength)) || looksMinified(text);
}

const preludeLength = 16_384;
/** What esbuild, Bun, Rolldown, webpack, ncc and Babel write at the top of their output. */
const bundlerPrelude =
  /^\s*var __(?:defProp|commonJS|toESM|webpack_modules__) = |^\/\*{6}\/ |^var _\w+ = .*require\(["']@babel\/runtime\/helpers\//m;

const headerLength = 4096;
const headerComments = /^(?:#!.*)?(?:\s|\/\/.*|\/\*[^]*?(?:\*\/|$)|["']use [a-z]+["'];?)*/;

/** The comments and directives that a file opens with. */
export function openingComments(text: string): string {
  return headerComments.exec(text.slice(0, headerLength))![0];
}

/** The first of those, if it is a licence. Linters may want that in every file. */
export function licenceOf(text: string): string | undefined {
  const opening = /^(?:#!.*\s*)?(\/\*[^]*?\*\/|\/\/.*(?:\r?\n\/\/.*)*)/.exec(text)?.[1] ?? "";
  const isLicence =
    /copyright|SPDX-|\blicen[sc]ed?\b/i.test(opening) && !/@(file|module|generated)/.test(opening);
  return isLicence ? opening : undefined;
}

function hasGeneratedHeader(text: string): boolean {
  const header = openingComments(text);
  return (
    /@generated\b/.test(header) ||
    (/generated\b/i.test(header) &&
      /\b(?:do not|don't|not be|never) (?:\w+ )?(?:edit|modif|change)/i.test(header)) ||
    /\bthis (?:file|code) (?:is|was|has been) (?:auto[- ]?|automatically )generated\b/i.test(header)
  );
}

const longLine = 1000;

/** Some line is long, and dense with statements. One long string or table is not enough. */
function looksMinified(text: string): boolean {
  for (let start = 0; start < text.length;) {
    const newline = text.indexOf("\n", start);
    const end = newline < 0 ? text.length : newline;
    if (end - start > longLine && isDense(text.slice(start, end))) return true;
    start = end + 1;
  }
  return false;
}

function isDense(line: string): boolean {
  const code = line.replace(/\\./g, "").replace(/"[^"]*"|'[^']*'|`[^`]*`/g, "");
  // People end a line after these.
  const joints = code.match(/(\)|=>) ?\{ ?\S|[;}] ?(var|let|const|if|for|return|function)\b/g)?.length ?? 0;
  return joints > line.length / 400;
}

/** A single-file component: scripts inside markup. */
export function isComponentFile(path: string): boolean {
  return /\.(?:vue|svelte|astro)$/.test(path);
}

const standInSuffix = /(?<=\.(?:vue|svelte|astro))-errmod\d+-(\d+)-(\d+)\.[jt]sx?$/;

/** The name of the module that stands in for a component's scripts. It tells how far those are indented. */
export function standInPath(component: string, index: number, margin: string, language: string): string {
  const tabs = margin.replaceAll(" ", "").length;
  return `${component}-errmod${index}-${tabs}-${margin.length - tabs}.${language}`;
}

/** The component that a module stands in for, or else the path as it is. */
export function realFileOf(path: string): string {
  return path.replace(standInSuffix, "");
}

/** The columns that a stand-in's lines have lost. */
export function marginOf(path: string, tabWidth: number): number {
  const [, tabs = 0, spaces = 0] = standInSuffix.exec(path) ?? [];
  return Number(tabs) * tabWidth + Number(spaces);
}
