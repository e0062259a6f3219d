// Folders in which every file means something, so that a copy of the runtime would become a route, a function
// or a plug-in.
import { dirname, join, resolve } from "node:path";
import { recursiveMemo } from "../../collections/fixpoint.js";
import { namesLike } from "../../host/host.js";
import { isWithin, relativePath } from "../../host/paths.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { requiredModule } from "../../syntax/imports.js";
import { bare, isBinary, isInvocation, nameOf, propertyValue } from "../../syntax/nodes.js";
import { surveyOf } from "../../syntax/parse.js";
import { bindingOf, constantValue } from "../../syntax/scope.js";
import type { Package } from "../packages.js";
import { type Workspace, workspaceMemo } from "../workspace.js";

interface Convention {
  /** Dependencies, or files at the package's root, that show it to be in force. */
  signs: RegExp;
  /** From the package's root, or from its `src`. */
  folders: string[];
}

const conventions: Record<string, Convention> = {
  "Next.js": { signs: /^next$|^next\.config\./, folders: ["app", "pages"] },
  "Expo Router": { signs: /^expo-router$/, folders: ["app"] },
  "Nuxt and Nitro": {
    signs: /^(nuxt|nitro(pack)?)$|^(nuxt|nitro)\.config\./,
    folders: [
      ...["", "app/"].flatMap((base) =>
        ["pages", "layouts", "middleware", "plugins", "components", "composables", "utils"].map(
          (name) => base + name,
        ),
      ),
      ...["", "server/"].flatMap((base) =>
        ["api", "routes", "middleware", "plugins", "tasks", "utils"].map((name) => base + name),
      ),
      "modules",
    ],
  },
  SvelteKit: { signs: /^@sveltejs\/kit$/, folders: ["routes", "params"] },
  "Remix and React Router": { signs: /^@(remix-run\/|react-router\/dev$)/, folders: ["app/routes"] },
  "Other file routers": {
    signs: /^@(tanstack\/.*(router|start)|solidjs\/start|builder\.io\/qwik-city)/,
    folders: ["routes"],
  },
  "Astro and Gatsby": { signs: /^(astro|gatsby)$/, folders: ["pages", "api", "content"] },
  Vercel: { signs: /^(vercel(\.json)?|@vercel\/node|\.vercel)$/, folders: ["api"] },
  Netlify: { signs: /^(netlify(\.toml|-cli)?|@netlify\/.*)$/, folders: ["netlify", "functions"] },
  "Cloudflare Pages": { signs: /^wrangler(\.\w+)?$/, folders: ["functions"] },
  Supabase: { signs: /^supabase$/, folders: ["supabase/functions"] },
};

/** Whether a new copy must not go into a folder. */
export function isReserved(dir: string, pkg: Package, workspace: Workspace): boolean {
  return (
    relativePath(pkg.root, dir).split("/").includes("node_modules") ||
    reservedIn(pkg, workspace).some((folder) => isWithin(folder, dir))
  );
}

/** Whether a folder is named like those that tools scan, though nothing shows that one does. It is the last resort. */
export function mayBeScanned(dir: string, { root }: Package): boolean {
  return /(^|\/)(api|pages|routes|functions|plugins|commands|migrations|seed(er)?s|public|static)\//.test(
    relativePath(root, dir),
  );
}

const reservedIn = workspaceMemo((pkg: Package, workspace): string[] => {
  const { root } = pkg;
  const signs = Object.values(conventions).map((convention) => convention.signs.source);
  const present = [
    ...pkg.dependencies.keys(),
    ...namesLike(workspace.host, root, new RegExp(signs.join("|"))),
  ];
  const conventional = Object.values(conventions)
    .filter((convention) => present.some((name) => convention.signs.test(name)))
    .flatMap((convention) => convention.folders.flatMap((name) => [name, `src/${name}`]));
  const netlify = workspace
    .textOf(join(root, "netlify.toml"))
    .matchAll(/^\s*(?:(?:edge_)?functions|directory)\s*=\s*["'](.+?)["']/gm);
  const named = [...conventional, ...[...netlify].map((match) => match[1]!)].map((name) =>
    resolve(root, name),
  );
  const loaders = pkg.sources().filter((path) => !pkg.isTest(path) && workspace.shows(path, mayLoad));
  return [...named, ...loaders.flatMap((path) => foldersLoadedBy(workspace, path, root))];
});

/** Calls that load a folder's files themselves. */
const loader = /require-?(dir|all)|autoload|import\.meta\.glob|require\.context/i;
/** Calls that list a folder, which is loading it if the same file has an import that is computed. */
const lister = /\b(readdir|opendir|glob|globby)(Sync)?\b/;
const computedImport = /\b(require|import)\(\s*(?!["'][^"']*["']\s*\))/;

const listsAndImports = (text: string): boolean => lister.test(text) && computedImport.test(text);
const mayLoad = (text: string): boolean => listsAndImports(text) || loader.test(text);

/** The folders that a file loads entry by entry. */
function foldersLoadedBy(files: Workspace, path: string, root: string): string[] {
  const lists = listsAndImports(files.textOf(path));
  const tree = files.tryModule(path)?.tree;
  return (tree ? surveyOf(tree).landmarks.filter(ts.isCallExpression) : []).flatMap((call) => {
    const callee = call.expression.getText();
    const loads =
      loader.test(callee) || call.arguments.some((arg) => ts.isIdentifier(arg) && loader.test(arg.text));
    if (requiredModule(call) !== undefined || !(loads || (lists && lister.test(callee)))) return [];
    const values = call.arguments.flatMap((arg) =>
      ts.isObjectLiteralExpression(arg)
        ? ["dir", "dirname", "cwd"].flatMap((key) => propertyValue(arg, key) ?? [])
        : arg,
    );
    const listed = values.map((value) => pathIn(value, path)).find((each) => each !== undefined);
    // A path that is relative starts at the file for a loader, and at the working directory for others.
    const folder =
      listed?.replace(/[^/\\]*[*{].*$/, "") ??
      (loads && call.arguments[0]?.getText() === "module" ? "." : undefined);
    // A glob that goes one level down takes no folder in.
    const isShallow = listed !== undefined && /^[^*]*\*[^/\\]*\.[\w{},]+$/.test(listed);
    return folder === undefined || isShallow ? [] : resolve(loads ? dirname(path) : root, folder);
  });
}

const pathOnce = recursiveMemo<ts.Node, string | undefined>({ least: undefined });

/** The path that an expression in `file` gives, if it is made of constants and the file's own place. */
export function pathIn(expression: ts.Expression, file: string): string | undefined {
  const node = bare(expression);
  const all = (parts: readonly ts.Expression[]): string[] | undefined => {
    const paths = parts.map((part) => pathIn(part, file));
    return paths.includes(undefined) ? undefined : (paths as string[]);
  };
  if (ts.isStringLiteralLike(node)) return node.text;
  if (/^(__dirname|import\.meta\.dirname)$/.test(node.getText())) return dirname(file);
  if (/^(__filename|import\.meta\.(url|filename))$/.test(node.getText())) return file;
  if (isBinary(node, Kind.PlusToken)) return all([node.left, node.right])?.join("");
  if (ts.isTemplateExpression(node)) {
    const values = all(node.templateSpans.map((span) => span.expression));
    return (
      values &&
      node.head.text + node.templateSpans.map((span, index) => values[index] + span.literal.text).join("")
    );
  }
  if (!isInvocation(node)) {
    const held = constantValue(bindingOf(node));
    return held && pathOnce(held, () => pathIn(held, file));
  }
  const [first, ...rest] = all(node.arguments ?? []) ?? [];
  if (first === undefined) return undefined;
  if (node.expression.getText() === "require.resolve") return resolve(dirname(file), first);
  const paths: Record<string, string | undefined> = {
    join: join(first, ...rest),
    resolve: join(first, ...rest),
    dirname: dirname(first),
    fileURLToPath: first,
    URL: rest[0] && resolve(dirname(rest[0]), first),
  };
  return Object.hasOwn(paths, nameOf(node.expression)) ? paths[nameOf(node.expression)] : undefined;
}
