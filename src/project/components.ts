import type { Note } from "../edits/site.js";
import { causeOf } from "../host/failure.js";
import type { Host } from "../host/host.js";
import { relativePath } from "../host/paths.js";
import { readSource } from "../host/source-text.js";

const frameworks: Record<string, string> = { vue: "Vue", svelte: "Svelte", astro: "Astro" };

/** A single-file component: script inside markup, which errmod does not parse. */
export function isComponentFile(path: string): boolean {
  return /\.(?:vue|svelte|astro)$/.test(path);
}

// A construction, a class test, or a test of a message. Showing `error.message` on a page is none of them.
const siteText =
  /(?:Error|Exception)\s*\(|\binstanceof\s+(?!Error\b)\w*(?:Error|Exception)|\bcause\s+instanceof\b|\.message\)?\s*(?:[=!]==?|\)\s*\{\s*case\b|\??\.\s*(?:includes|indexOf|match|search|startsWith|endsWith|to\w+Case)\b)|\.test\([\w.?]+\.message\b/;

/** A note that names the component as unsupported, if it may hold a site. */
export function noteOnComponent(host: Host, path: string, cwd: string): Note | undefined {
  const framework = frameworks[path.slice(path.lastIndexOf(".") + 1)];
  const note = { id: "unsupported-file", file: relativePath(cwd, path) };
  try {
    const { text } = readSource(host, path);
    const offset = text.search(siteText);
    if (offset < 0) return undefined;
    const line = text.slice(0, offset).split("\n").length;
    const message = `${framework} files are not supported, and this one may hold sites. Convert them by hand, or move the code to a module.`;
    return { ...note, line, message };
  } catch (error) {
    return { ...note, message: `${framework} files are not supported, and this one ${causeOf(error)}.` };
  }
}
