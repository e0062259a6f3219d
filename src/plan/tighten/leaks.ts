// What could still carry a sentinel's text to a check, once the sentinel no longer matches by text.
import { basename } from "node:path";
import { transforms } from "../../../transforms/index.js";
import type { Place } from "../../code-index/code-index.js";
import { mentionsIn } from "../../code-index/constructions/mentions.js";
import { formatOf } from "../../code-index/constructions/message.js";
import { runtimeCallName } from "../../code-index/definitions.js";
import type { Outcome } from "../../edits/site.js";
import type { Term } from "../../facts/terms.js";
import { termOf } from "../../module/module.js";
import { isGenerated, isSourceFile } from "../../project/file-kinds.js";
import type { Package } from "../../project/packages.js";
import type { Workspace } from "../../project/workspace.js";
import { ts } from "../../syntax/compiler.js";
import { nameOf } from "../../syntax/nodes.js";
import { surveyOf } from "../../syntax/parse.js";
import { limitsIn } from "../obstacles/index.js";
import { mayHoldSite } from "../text-filter.js";

const dataFile = /\.(json5?|ya?ml|vue|svelte|astro)$/;
const toolFile = /lock|shrinkwrap|baseline|errmod/;

/** The lines that hold a text in a package's data files and components, and in source that can't be parsed. */
export function unparsedHolders(text: string, pkg: Package, workspace: Workspace): Place[] {
  return pkg.files().flatMap((path) => {
    const isData = dataFile.test(path) && !toolFile.test(basename(path));
    const content = isData || isSourceFile(path) ? workspace.textOf(path) : "";
    // One of errmod's own reports quotes the checks.
    if (!content.includes(text) || (isData ? content.includes('"fingerprint"') : workspace.tryModule(path)))
      return [];
    return content
      .split("\n")
      .flatMap((line, index) => (line.includes(text) ? { path, line: index + 1 } : []));
  });
}

/** The places where a package passes an error's text on, and not the error. */
export function droppingRethrows(pkg: Package, workspace: Workspace): Term[] {
  const settings = {
    transforms: ["errorf", "join"],
    widen: false,
    mayEdit: () => false,
    allowsRuntime: true,
    ...limitsIn(workspace),
    nameOf: workspace.nameOf,
    linksDropped: false,
    hasSentinelFor: () => false,
  } as const;
  return pkg.sources().flatMap((path) => {
    const text = workspace.textOf(path);
    const tree = mayHoldSite(text) && !isGenerated(path, text) ? workspace.tryModule(path)?.tree : undefined;
    const landmarks = tree ? surveyOf(tree).landmarks : [];
    const findings = settings.transforms.flatMap((name) => transforms[name].find(landmarks, settings));
    const terms = [
      ...findings.filter(dropsError).map(({ node }) => termOf(node)),
      ...landmarks.map(termOf).filter(printsUnlinked),
    ];
    return [...new Set(terms)];
  });
}

/** Some sites have their link already, and a migration would only write it another way. */
function dropsError({ node, links }: Outcome): boolean {
  if (ts.isNewExpression(node) && nameOf(node.expression) === "AggregateError") return false;
  return !links || links.some(({ inner }) => inner.length > 0);
}

/** `errorf("load: %v", e)`, which is no site because it drops the error on purpose. */
function printsUnlinked(term: Term): boolean {
  const pieces = term.kind === "call" && runtimeCallName(term) === "errorf" ? formatOf(term) : undefined;
  return (pieces ?? []).some(
    (piece) =>
      typeof piece !== "string" && /[vq]$/.test(piece.verb) && mentionsIn(piece.value, true).length > 0,
  );
}

const cloning = /\bnew (Shared)?Worker\(|\bfork\(|\b(postMessage|structuredClone|process\.send)\(/;

/** The first line of each file on which a package starts a thread or a process, or clones a value. */
export function cloningPlaces({ sources, isProgram }: Package, { textOf }: Workspace): Place[] {
  return sources()
    .filter(isProgram)
    .flatMap((path) => {
      const at = textOf(path).search(cloning);
      return at < 0 ? [] : { path, line: textOf(path).slice(0, at).split("\n").length };
    });
}
