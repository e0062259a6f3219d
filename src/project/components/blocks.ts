// Where a component's scripts are, as its framework's own parser sees it. Each is loaded only when it is needed.
import { createRequire } from "node:module";
import type * as astro from "@astrojs/compiler/sync";
import type * as vue from "@vue/compiler-dom";
import type * as svelte from "svelte/compiler";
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

const load = createRequire(import.meta.url);

/** Throws if the parser does. */
export function anatomyOf(path: string, text: string): Anatomy {
  return path.endsWith(".vue") ? ofVue(text) : path.endsWith(".svelte") ? ofSvelte(text) : ofAstro(text);
}

/** Every object in a parser's tree. */
function nodesIn(root: unknown, found: Record<string, unknown>[] = []): Record<string, unknown>[] {
  if (typeof root !== "object" || root === null) return found;
  found.push(root as Record<string, unknown>);
  for (const child of Object.values(root)) nodesIn(child, found);
  return found;
}

function ofVue(text: string): Anatomy {
  const { parse, NodeTypes } = load("@vue/compiler-dom") as typeof vue;
  const { children } = parse(text, {
    parseMode: "sfc",
    onError(error) {
      throw new Error(`line ${error.loc?.start.line}: ${error.message}`);
    },
  });
  const blocks = children.flatMap((node): Block[] => {
    if (node.type !== NodeTypes.ELEMENT || node.tag !== "script" || !node.innerLoc) return [];
    const lang = node.props.find(({ name }) => name === "lang");
    const language = (lang?.type === NodeTypes.ATTRIBUTE && lang.value?.content) || "js";
    return [{ start: node.innerLoc.start.offset, end: node.innerLoc.end.offset, language }];
  });
  const expressions = nodesIn(children)
    .filter(({ type, isStatic }) => type === NodeTypes.SIMPLE_EXPRESSION && !isStatic)
    .map(({ content }) => String(content));
  // A tag is looked up among the script's names, as it is written or in camel case.
  const tags = nodesIn(children).flatMap(({ type, tag }) =>
    type === NodeTypes.ELEMENT
      ? String(tag).replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase())
      : [],
  );
  return {
    modules: [blocks],
    expressions: [
      ...expressions,
      ...new Set(tags.flatMap((tag) => [tag, tag.replace(/^./, (first) => first.toLowerCase())])),
    ],
  };
}

function ofSvelte(text: string): Anatomy {
  const { parse } = load("svelte/compiler") as typeof svelte;
  // The parser takes only what a preprocessor has made of another language, and only today's options.
  const blank = (content: string): string => content.replace(/./g, " ");
  const plain = text.replace(
    /<script\b[^]*?<\/script>|(<(style|template)\b[^>]*\b(?:lang|type)=[^>]*>)([^]*?)(?=<\/\2>)|<svelte:options\b[^>]*\/>/g,
    (whole, tag?: string, _name?: string, content?: string) =>
      tag ? tag + blank(content!) : whole.startsWith("<script") ? whole : blank(whole),
  );
  const { module, instance, fragment } = parse(plain, { modern: true });
  const blocks = [module, instance].flatMap((script): Block[] => {
    if (!script) return [];
    const { start, end } = script.content as unknown as Span;
    const language = /\blang=["']?(\w+)/.exec(text.slice(script.start, start))?.[1] ?? "js";
    return [{ start, end, language: language.replace("typescript", "ts") }];
  });
  const expressions = nodesIn(fragment).flatMap(({ type, name }) =>
    type === "Identifier" ? String(name) : [],
  );
  return { modules: [blocks.sort((a, b) => a.start - b.start)], expressions };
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

function ofAstro(text: string): Anatomy {
  const { ast } = (load("@astrojs/compiler/sync") as typeof astro).parse(text, { position: true });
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
