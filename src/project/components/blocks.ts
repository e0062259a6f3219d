// Where a component's scripts are, as its framework's own parser sees it.
import type * as astro from "@astrojs/compiler/sync";
import type * as svelte from "svelte/compiler";
import type * as vue from "vue/compiler-sfc";
import type { Span } from "../../edits/edit.js";

export interface Block extends Span {
  /** `ts`, `tsx`, `js` or `jsx`, or whatever else it says. */
  language: string;
  /** It goes to the browser as it is, so it can't import. */
  isClassic?: boolean;
}

export interface Anatomy {
  /** The blocks that share a scope come together. */
  modules: Block[][];
  /** The code in the template. */
  expressions: string[];
}

/** Every object in a parser's tree. */
function nodesIn(root: unknown, found: Record<string, unknown>[] = []): Record<string, unknown>[] {
  if (typeof root !== "object" || root === null) return found;
  found.push(root as Record<string, unknown>);
  for (const child of Object.values(root)) nodesIn(child, found);
  return found;
}

/** A script, a style or a comment, as preprocessors find them: the opening tag, its name and its content. */
const rawElement = /<!--[^]*?-->|(<(script|style)(?=[\s>])(?:"[^"]*"|'[^']*'|[^>"'])*>)([^]*?)(?=<\/\2\s*>)/g;

function languageIn(tag: string): string {
  const named = /\s(?:lang=["']?|type=["']?\w+\/)(\w+)/.exec(tag)?.[1] ?? "js";
  return named.replace("typescript", "ts").replace("javascript", "js");
}

/** What looks like a script, where no parser has told. It is enough to see what a component uses, and not to edit it. */
export function guessedAnatomy(path: string, text: string): Anatomy {
  const scripts = [...text.matchAll(rawElement)].flatMap(({ index, 0: whole, 1: tag = "", 2: name }) =>
    name === "script"
      ? { start: index + tag.length, end: index + whole.length, language: languageIn(tag) }
      : [],
  );
  if (!path.endsWith(".astro")) return { modules: [scripts.filter(isCode)], expressions: [] };
  const [start, end] = /^---([^]*?)^---/dm.exec(text)?.indices?.[1] ?? [0, 0];
  const blocks = [{ start, end }, ...scripts].map((block) => [{ ...block, language: "ts" }]);
  return { modules: blocks, expressions: [] };
}

export function isCode({ language }: Block): boolean {
  return /^[jt]sx?$/.test(language);
}

type Vue2Block = Span & { lang?: string; content: string };

interface Vue2 {
  parseComponent(text: string): {
    script: Vue2Block | null;
    scriptSetup?: Vue2Block | null;
    template: Vue2Block | null;
    errors: string[];
  };
}

function inOrder(blocks: Block[]): Block[] {
  return blocks.sort((a, b) => a.start - b.start);
}

function ofVue2(text: string, { parseComponent }: Vue2): Anatomy {
  const { script, scriptSetup, template, errors } = parseComponent(text);
  if (errors[0]) throw new Error(errors[0].split(":")[0]);
  const blocks = [script, scriptSetup].flatMap((block) =>
    block ? { start: block.start, end: block.end, language: block.lang || "js" } : [],
  );
  // Only `<script setup>` shows its names to the template. That is not parsed, so any word of it may be one.
  return { modules: [inOrder(blocks)], expressions: scriptSetup && template ? [template.content] : [] };
}

/** The kinds of node in Vue's tree. */
const [vueElement, vueExpression] = [1, 4];

export function ofVue(text: string, compiler: typeof vue | Vue2): Anatomy {
  if ("parseComponent" in compiler) return ofVue2(text, compiler);
  const { descriptor, errors } = compiler.parse(text, { sourceMap: false });
  // An error with no place is of a file that has no block yet.
  for (const error of errors)
    if ("loc" in error && error.loc) throw new Error(`line ${error.loc.start.line}: ${error.message}`);
  const { script, scriptSetup, template, cssVars } = descriptor;
  const blocks = [script, scriptSetup].flatMap((block) =>
    block ? { start: block.loc.start.offset, end: block.loc.end.offset, language: block.lang || "js" } : [],
  );
  const nodes = nodesIn(template?.ast);
  const expressions = nodes
    .filter(({ type, isStatic }) => type === vueExpression && !isStatic)
    .map(({ content }) => String(content));
  // A tag is looked up among the script's names, as it is written or in camel case.
  const tags = nodes.flatMap(({ type, tag }) =>
    type === vueElement ? String(tag).replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()) : [],
  );
  return {
    modules: [inOrder(blocks)],
    expressions: [
      ...expressions,
      ...cssVars,
      ...(template?.lang && template.lang !== "html" ? [template.content] : []),
      ...new Set(tags.flatMap((tag) => [tag, tag.replace(/^./, (first) => first.toLowerCase())])),
    ],
  };
}

export function ofSvelte(text: string, { parse }: typeof svelte): Anatomy {
  // The parser takes only what a preprocessor has made of another language, and only today's options.
  const blank = (content: string): string => content.replace(/./g, " ");
  const plain = text
    .replace(rawElement, (whole, tag?: string, name?: string, content?: string) =>
      tag && (name === "style" || languageIn(tag) === "ts") ? tag + blank(content!) : whole,
    )
    .replace(
      /<script\b[^]*?<\/script>|(<template\b[^>]*\b(?:lang|type)=[^>]*>)([^]*?)(?=<\/template>)|<svelte:options\b[^>]*\/>/g,
      (whole, tag?: string, content?: string) =>
        tag ? tag + blank(content!) : whole.startsWith("<script") ? whole : blank(whole),
    );
  // Before Svelte 5, the template is `html`.
  const { module, instance, ...template } = parse(plain, { modern: true });
  const blocks = [module, instance].flatMap((script): Block[] => {
    if (!script) return [];
    const { start, end } = script.content as unknown as Span;
    return [{ start, end, language: languageIn(text.slice(script.start, start)) }];
  });
  const expressions = nodesIn(template).flatMap(({ type, name }) =>
    type === "Identifier" ? String(name) : [],
  );
  return { modules: [inOrder(blocks)], expressions };
}

interface AstroNode {
  type: string;
  name?: string;
  kind?: string;
  value?: string;
  attributes?: AstroNode[];
  children?: AstroNode[];
  position?: { start: { line: number } };
}

/** With the compiler of Astro up to 6. */
export function ofAstro6(text: string, { parse }: typeof astro): Anatomy {
  const { ast } = parse(text, { position: true });
  const nodes = nodesIn(ast) as unknown as AstroNode[];
  // Its offsets count bytes, so a script is looked up by its line and its text.
  const blockOf = ({ value = "", position }: AstroNode, isClassic = false): Block[][] => {
    const from = text.split("\n", (position?.start.line ?? 1) - 1).join("\n").length;
    const start = value.trim() === "" ? -1 : text.indexOf(value, from);
    return start < 0
      ? []
      : [[{ start, end: start + value.length, language: isClassic ? "js" : "ts", isClassic }]];
  };
  const modules = nodes.flatMap((node) => {
    const { type, name, attributes = [], children = [] } = node;
    if (type === "frontmatter") return blockOf(node);
    // A script with an attribute is not bundled. One with a `type` may be data, or have imports of its own.
    const isScript =
      type === "element" && name === "script" && !attributes.some((each) => each.name === "type");
    return isScript ? children.flatMap((child) => blockOf(child, attributes.length > 0)) : [];
  });
  const expressions = nodes.flatMap(({ type, kind, name, value, children = [] }) =>
    type === "expression"
      ? children.flatMap((child) => child.value ?? [])
      : type === "attribute" && kind !== "quoted" && kind !== "empty"
        ? [value || name || ""]
        : [],
  );
  return { modules, expressions };
}

interface JsxElement {
  openingElement?: Span & { name: { name?: string }; attributes: { name?: { name?: string } }[] };
  closingElement?: Span | null;
}

interface Astro7 {
  parse(text: string): {
    ast: { frontmatter?: Span; body: unknown };
    diagnostics: { severity: string; text: string; labels: { line: number }[] }[];
  };
}

export function ofAstro7(text: string, { parse }: Astro7): Anatomy {
  // Some versions count bytes and others characters. In ASCII those agree.
  const ascii = text.replace(/[\u0080-\uffff]/g, (unit) => (unit.trim() ? "x" : " "));
  const { ast, diagnostics } = parse(ascii);
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error) throw new Error(`line ${error.labels[0]?.line ?? 1}: ${error.text}`);
  const { start = 0, end = 0 } = ast.frontmatter ?? {};
  const fence = "---";
  const frontmatter = {
    start: text.indexOf(fence, start) + fence.length,
    end: text.lastIndexOf(fence, end - fence.length),
    language: "ts",
  };
  const scripts = (nodesIn(ast.body) as JsxElement[]).flatMap(
    ({ openingElement: tag, closingElement }): Block[] => {
      if (tag?.name.name !== "script" || !closingElement) return [];
      if (tag.attributes.some(({ name }) => name?.name === "type")) return [];
      const isClassic = tag.attributes.length > 0;
      return [{ start: tag.end, end: closingElement.start, language: isClassic ? "js" : "ts", isClassic }];
    },
  );
  const expressions = nodesIn(ast.body)
    .filter(({ type }) => type === "JSXExpressionContainer" || type === "JSXSpreadAttribute")
    .flatMap((node) => nodesIn(node))
    .flatMap(({ type, name }) => (type === "Identifier" ? String(name) : []));
  const blocks = [...(end > 0 ? [frontmatter] : []), ...scripts];
  return {
    modules: blocks.filter((block) => text.slice(block.start, block.end).trim()).map((block) => [block]),
    expressions,
  };
}
