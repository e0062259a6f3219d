import { ts } from "../../analysis/compiler.js";
import { type Construction, assignedLater, linksOf } from "../../analysis/construction.js";
import type { Span } from "../../analysis/edits.js";
import { plainLink, replaceablePieces, toFormat, wrapThis } from "../../analysis/links.js";
import { formattable } from "../../analysis/message.js";
import { moduleOf } from "../../analysis/module.js";
import type { Predicate } from "../../analysis/predicate.js";
import { productionOf, sentinelCall } from "../../analysis/producers.js";
import { isGenerated, isSourceFile } from "../files/file-kinds.js";
import { relativePath } from "../files/paths.js";
import { obstacleAt } from "../find-sites.js";
import { ignoresIn } from "../ignores.js";
import { type Home, type HomeFinder, sentinelPath } from "../project/homes.js";
import { nodeAt } from "../project/parse.js";
import type { Workspace } from "../project/workspace.js";
import type { Request } from "../rewrite/rewrite.js";
import type { Site } from "../site.js";
import { type Holder, holdersIn, usesOfConstant } from "./holders.js";
import { predicateOf } from "./sentinel-file.js";

export interface Producer {
  path: string;
  line: number;
  /** How to link it, absent if an earlier run did. A `printable` sentinel has the text for its message. */
  request?: (sentinel: Predicate, printable: boolean) => Request;
}

/** What can be shown about where a text comes from. */
export interface Proof {
  producers: Producer[];
  /** The files whose edits keep the chain from a producer to a check. */
  reliesOn: string[];
  /** Why other errors may hold the text too. Absent if the producers are all there are. */
  doubt?: string;
}

export interface ProofContext {
  cwd: string;
  workspace: Workspace;
  homeOf: HomeFinder;
  /** The files that this run may edit. */
  editable: ReadonlySet<string>;
  /** Whether this run links the construction at this offset to the error that it pastes. */
  isLinkedByRun(path: string, start: number): boolean;
}

export interface Claim {
  text: string;
  home: Home;
  checks: Site[];
  /** The tests, or the other source files, that may hold the text. */
  holding(tests: boolean): string[];
  /** The file that declares the sentinel, if it is not the home's own. */
  declaredIn?: string;
}

/** Finds the producers of a text that some checks look for, and whether they are the only ones. */
export function prove({ text, home, checks, holding, declaredIn }: Claim, context: ProofContext): Proof {
  const { workspace, cwd } = context;
  const pkg = workspace.packageOf(sentinelPath(home));
  const where = ({ path, node }: Holder): string =>
    relativePath(cwd, path) + (node ? `:${lineOf(node)}` : "");
  const describe = (node: ts.Node, why: string): string => {
    const source = node.getText().replace(/\s+/g, " ");
    return `\`${source.length > 60 ? `${source.slice(0, 57)}...` : source}\` at ${where({ path: moduleOf(node).path, node })} ${why}`;
  };
  const inCheck = ({ path, node }: Holder): boolean =>
    node !== undefined &&
    checks.some((site) => site.path === path && site.start < node.end && node.end <= site.end);
  const declares = ({ path }: Holder): boolean => path === sentinelPath(home) || path === declaredIn;

  // Following calls is the slow part, and is skipped if no string here could start an error with the text.
  const own = holding(false);
  const mayBeProduced = own.some((path) =>
    holdersIn(path, text, workspace).some((holder) => !inCheck(holder)),
  );
  if (!mayBeProduced)
    return { producers: [], reliesOn: [], doubt: "no code in this package throws this text" };

  const proof: Proof = { producers: [], reliesOn: [] };
  const doubt = (why: string): void => void (proof.doubt ??= why);
  const linked = new Set<ts.Node>();
  for (const { path, check } of checks) {
    const error =
      check && nodeAt(workspace.module(path).tree, check.error.start, check.error.end, ts.isExpression);
    if (!error) continue;
    const { producers, rethrows, gap } = productionOf(error, text);
    if (gap) doubt(describe(gap.node, gap.why));
    for (const { node } of rethrows) {
      if (context.isLinkedByRun(moduleOf(node).path, node.getStart()))
        proof.reliesOn.push(moduleOf(node).path);
      else doubt(describe(node, "passes on an error's text without linking the error"));
    }
    for (const construction of producers) {
      const { node } = construction;
      if (linked.has(node)) continue;
      const producer = { path: moduleOf(node).path, line: lineOf(node) };
      const isLinked = linksOf(construction).some(
        (link) => predicateOf(sentinelCall(link))?.message === text,
      );
      const refusal = isLinked ? undefined : refusalFor(construction, home, context);
      if (refusal) doubt(describe(node, refusal));
      else {
        linked.add(node);
        proof.producers.push(isLinked ? producer : { ...producer, request: requestFor(construction) });
      }
    }
  }
  if (proof.producers.length === 0) doubt("the guarded code reaches no error with this text");
  if (proof.doubt) return proof;

  const isAccountedFor = (holder: Holder): boolean => {
    const { node } = holder;
    if (declares(holder) || inCheck(holder) || (node && ts.findAncestor(node, (each) => linked.has(each))))
      return true;
    return node !== undefined && isUsedOnlyBy(usesOfConstant(node, pkg, workspace), isAccountedFor);
  };
  const data = pkg
    .files()
    .filter(
      (path) =>
        /\.(json5?|ya?ml|vue|svelte)$/.test(path) &&
        !isSourceFile(path) &&
        !/lock|shrinkwrap|baseline|errmod/.test(relativePath(pkg.root, path)),
    );
  const stray = [...own, ...holding(true), ...data]
    .flatMap((path) => holdersIn(path, text, workspace))
    .find((holder) => !isAccountedFor(holder) && !isReport(holder, workspace));
  if (stray) doubt(`another string holds the text, at ${where(stray)}`);
  return proof;
}

function isUsedOnlyBy(uses: Holder[] | undefined, test: (use: Holder) => boolean): boolean {
  return uses !== undefined && uses.length > 0 && uses.every(test);
}

/** One of errmod's own reports, which quotes the checks. */
function isReport({ path, node }: Holder, workspace: Workspace): boolean {
  return !node && workspace.textOf(path).includes('"fingerprint"');
}

function lineOf(node: ts.Node): number {
  return node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;
}

/** Why a producer can't be linked, if it can't. */
function refusalFor(
  construction: Construction,
  home: Home,
  { editable, homeOf }: ProofContext,
): string | undefined {
  const { node } = construction;
  const { path, text } = moduleOf(node);
  if (!editable.has(path) || isGenerated(path, text))
    return "throws this text, and is outside the files being migrated";
  if (ignoresIn(node.getSourceFile()).of(node)) return "throws this text, and is marked as ignored";
  if (construction.kind === "super" && !wrapThis(construction, []))
    return "puts the text in every error of a class that can't be linked";
  const access = obstacleAt(node, path, homeOf) ?? homeOf(path);
  if (typeof access === "string" || access.home !== home)
    return "throws this text, and can't import the same sentinel";
  return assignedLater(construction, "message").length > 0 ? "has its message changed afterwards" : undefined;
}

function requestFor(construction: Construction): Producer["request"] {
  if (construction.kind === "super") {
    // The sentinel is not chosen yet, and the tree may be gone by the time that it is.
    const slot: Span = { start: 0, end: 0 };
    const edit = wrapThis(construction, [[slot]]);
    return (
      edit &&
      ((sentinel) => ({
        edits: [{ ...edit, parts: edit.parts.map((part) => (part === slot ? { sentinel } : part)) }],
      }))
    );
  }
  const pieces = formattable(replaceablePieces(construction), construction.node);
  const link = { ...plainLink(construction, []), causeAt: undefined };
  const format = pieces && toFormat(pieces);
  return (sentinel, printable) => ({
    links: [{ ...link, sentinel, format: printable ? format : undefined }],
  });
}
