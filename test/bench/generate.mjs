import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const filesPerFolder = 25;

/** @typedef {(name: string, callee: string, n: number) => string} Shape */

/** Code with no site. @type {Shape[]} */
const plainShapes = [
  (name, _callee, n) => `/** Groups the rows by owner, and keeps the ${n} largest of each. */
export function ${name}(rows: Row[]): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const group = groups.get(row.owner) ?? [];
    group.push(row);
    groups.set(row.owner, group.sort((a, b) => b.size - a.size).slice(0, ${n}));
  }
  return groups;
}`,
  (name, callee, n) => `/**
 * Loads one page of rows.
 * @param ids What to load. Unknown ids are dropped.
 */
export async function ${name}(ids: string[], page = 0): Promise<Row[]> {
  if (page < 0) throw new RangeError(\`page \${page} is below zero\`);
  const rows = await Promise.all(ids.slice(page * ${n}, (page + 1) * ${n}).map((id) => ${callee}(id)));
  return rows.filter((row) => row.size > 0 && !row.id.startsWith("_"));
}`,
  (name, _callee, n) => `export const ${name} = {
  title: "Rows by size",
  columns: [
    { key: "id", width: ${n}, render: (row: Row): string => row.id.toUpperCase() },
    { key: "owner", width: 24, render: (row: Row): string => row.owner || "nobody" },
    { key: "size", width: 8, render: (row: Row): string => \`\${(row.size / 1024).toFixed(1)} kB\` },
  ],
};`,
];

/** Handles an error, and is no site. @type {Shape} */
const nearMiss = (name, callee) => `export async function ${name}(id: string): Promise<Row | undefined> {
  try {
    return await ${callee}(id);
  } catch (e) {
    console.warn("skipping", id, (e as Error).message);
    return undefined;
  }
}`;

/** @param {(n: number) => string} handler @returns {Shape} */
const catching =
  (handler) => (name, callee, n) => `export async function ${name}(id: string): Promise<Row | undefined> {
  try {
    return await ${callee}(id);
  } catch (e: any) {
    ${handler(n)}
  }
}`;

/** One site each. @type {Shape[]} */
const siteShapes = [
  catching((n) => `throw new Error(\`step ${n} of \${id}: \${e.message}\`);`),
  catching((n) => `throw new Error("step ${n}: " + (e instanceof Error ? e.message : String(e)));`),
  catching((n) => `throw new StoreError(\`step ${n} failed: \${e}\`, 500);`),
  catching((n) => `const text = e.message;\n    throw new StoreError("step ${n}: " + text, 502);`),
  catching(
    (n) =>
      `if (e.message.includes("${["not found", "socket hang up", "quota exceeded"][n % 3]}")) return undefined;\n    throw e;`,
  ),
  catching(
    () => `if (e.cause instanceof StoreError && e.cause.status === 404) return undefined;\n    throw e;`,
  ),
  (name) => `export function ${name}(errors: Error[]): void {
  if (errors.length > 0) throw new Error(errors.map((e) => e.message).join("\\n"));
}`,
];

const store = `export interface Row {
  id: string;
  owner: string;
  size: number;
}

export class StoreError extends Error {
  constructor(message: string, readonly status: number) {
    super(message);
  }
}

export const rows = new Map<string, Row>();

export async function fetchRow(id: string): Promise<Row> {
  const row = rows.get(id);
  if (!row) throw new Error(\`row \${id} not found\`);
  return row;
}
`;

/**
 * Writes a TypeScript package, the same for the same size, and returns its source folder. As in real code, about
 * one file in ten holds sites, and one in five handles an error without a site. `area0/module0.ts` holds sites.
 *
 * @param {string} dir
 * @param {{ files: number; sitesPerFile?: number }} size
 */
export function generateProject(dir, { files, sitesPerFile }) {
  let seed = 1;
  /** Park and Miller's generator: a whole number from 0 up to `limit`. @param {number} limit */
  const below = (limit) => (seed = (seed * 48271) % 0x7fffffff) % limit;
  /** @param {Shape[]} shapes @param {number} length */
  const pick = (shapes, length) => Array.from({ length }, () => shapes[below(shapes.length)]);

  const src = join(dir, "src");
  mkdirSync(src, { recursive: true });
  const compilerOptions = { target: "es2022", module: "nodenext", strict: true, types: [], rootDir: "src" };
  writeFileSync(join(dir, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["src"] }));
  writeFileSync(join(dir, "package.json"), JSON.stringify({ name: "generated", type: "module" }));
  writeFileSync(join(src, "store.ts"), store);

  for (let index = 0; index < files; index++) {
    const place = index % filesPerFolder;
    const folder = join(src, `area${Math.floor(index / filesPerFolder)}`);
    const kind = index === 0 ? 0 : below(10);
    const shapes = [
      ...pick(plainShapes, 5 + below(25)),
      ...(kind === 0 ? pick(siteShapes, sitesPerFile ?? 1 + below(4)) : []),
      ...(kind <= 2 ? [nearMiss] : []),
    ];
    const body = shapes.map((shape, i) => shape(`step${i}`, "load", 1 + below(99))).join("\n\n");
    const names = body.includes("StoreError") ? "StoreError, type Row" : "type Row";
    const text = `import { ${names} } from "../store.js";
import { fetchRow as load } from "${place === 0 ? "../store.js" : `./module${below(place)}.js`}";

export async function fetchRow(id: string): Promise<Row> {
  return { ...(await load(id)), owner: "module${place}" };
}

${body}
`;
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, `module${place}.ts`), text);
  }
  return src;
}

/**
 * An API whose every route answers with a text that its one check looks for. Gives the folder of the source.
 *
 * @param {string} root
 * @param {number} files
 */
export function generateRoutes(root, files) {
  const src = join(root, "src");
  mkdirSync(src, { recursive: true });
  writeFileSync(join(root, "package.json"), '{ "type": "module" }\n');
  for (let file = 0; file < files; file++) {
    const route = (_, number) => `export async function show${number}(reply, table) {
  const { found, error } = await table.lookUp(reply.key);
  if (error) return reply.send(500, { error: error.message });
  return found ? reply.send(200, found) : reply.send(404, { error: "Record ${file}-${number} not found" });
}
`;
    writeFileSync(join(src, `routes${file}.js`), Array.from({ length: 8 }, route).join("\n"));
  }
  const check = 'export const isMissing = (call) => call().catch((e) => e.message.includes("not found"));\n';
  writeFileSync(join(src, "missing.js"), check);
  return src;
}
