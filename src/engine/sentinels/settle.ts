import { exportedDefinition } from "../../analysis/definitions.js";
import { type Predicate, keyOfPredicate } from "../../analysis/predicate.js";
import { FileError } from "../files/failure.js";
import { groupBy } from "../grouping.js";
import { memo } from "../memo.js";
import type { PlanOptions } from "../plan-types.js";
import { type Home, sentinelPath } from "../project/homes.js";
import type { Site } from "../site.js";
import { filesHolding } from "./holders.js";
import { type Claim, type Producer, type Proof, type ProofContext, prove } from "./proof.js";
import { type Declaration, openRegistry } from "./registry.js";
import { predicateOf } from "./sentinel-file.js";
import type { WriteOrder } from "./write-order.js";

/** The sentinel that stands for one predicate. */
export interface Sentinel extends Declaration {
  /** What a check asked for. The declaration may say less, or be the user's own. */
  asked: Predicate;
  /** Why it matches by text, if it does. */
  why?: string;
  /** The checks that use it. */
  checks: Site[];
  producers: Producer[];
}

export interface Settlement {
  /** By the key of the predicate that a check asked for. */
  sentinels: Map<string, Sentinel>;
  /** Checks that can't use the sentinel that the configuration names, with the reason. */
  refused: Map<Site, string>;
}

export interface SettleContext extends ProofContext, Pick<PlanOptions, "isolated" | "sentinels"> {
  order: WriteOrder;
}

interface Request {
  site: Site;
  predicate: Predicate;
}

/** The requests for one text, or for one pattern or code. */
type Group = [Request, ...Request[]];

/** Decides the sentinels for the checks that share a home: their names, and whether identity is enough. */
export function settleSentinels(home: Home, checks: Site[], context: SettleContext): Settlement {
  const { workspace } = context;
  const registry = openRegistry(sentinelPath(home), workspace);
  const settlement: Settlement = { sentinels: new Map(), refused: new Map() };
  const requests = checks.flatMap(
    (site) => site.check?.predicates.map((predicate): Request => ({ site, predicate })) ?? [],
  );
  const texts = context.isolated
    ? []
    : requests.filter(({ predicate }) => isPlainText(predicate)).map(({ predicate }) => predicate.message);
  const pkg = workspace.packageOf(sentinelPath(home));
  // Tests are read only if a proof gets as far as needing them.
  const holding = memo((tests: boolean) =>
    filesHolding(
      texts,
      pkg.sources().filter((path) => pkg.isTest(path) === tests),
      workspace,
    ),
  );

  // Plain texts come first, so that they get the plain names whatever the order of the files.
  for (const group of sortedGroups(requests, (predicate) =>
    isPlainText(predicate) ? `0${predicate.message}` : `1${keyOfPredicate(predicate)}`,
  )) {
    const [{ predicate }] = group;
    const { message: text } = predicate;
    const sites = [...new Set(group.map(({ site }) => site))];
    const configured = isPlainText(predicate) ? configuredSentinel(text, context) : undefined;
    const proof = proveInOrder(
      predicate,
      {
        text,
        home,
        checks: sites,
        holding: (tests) => holding(tests).get(text) ?? [],
        declaredIn: configured?.path,
      },
      context,
    );
    workspace.trim();

    const refusal = configured && refusalOf(configured, group, proof);
    if (refusal) {
      for (const site of sites) settlement.refused.set(site, refusal);
      continue;
    }
    // An earlier run's text sentinel stays the one for its predicate. Its declaration is the user's to change.
    const isIdentityEnough = !proof.doubt && !group.some((each) => registry.has(each.predicate));
    const shared =
      configured ??
      (isIdentityEnough ? registry.declare({ message: text, constant: predicate.constant }) : undefined);
    const why = proof.doubt ?? "it is declared with `text`, which these checks no longer need";
    (shared ? [group] : sortedGroups(group, keyOfPredicate)).forEach((members, index) => {
      const [{ predicate: asked }] = members;
      const producers = index === 0 ? proof.producers : [];
      const sentinel = {
        ...(shared ?? registry.declare(asked)),
        asked,
        why,
        checks: members.map(({ site }) => site),
        producers,
      };
      for (const member of members) settlement.sentinels.set(keyOfPredicate(member.predicate), sentinel);
    });
  }
  return settlement;
}

function sortedGroups(requests: Request[], keyOf: (predicate: Predicate) => string): Group[] {
  const groups = [...groupBy(requests, ({ predicate }) => keyOf(predicate))];
  return groups.sort(([a], [b]) => (a < b ? -1 : 1)).map(([, group]) => group as Group);
}

/** Proves a claim, and has its checks written after the edits that they rely on. */
function proveInOrder(predicate: Predicate, claim: Claim, context: SettleContext): Proof {
  const unproven = (doubt: string): Proof => ({ producers: [], reliesOn: [], doubt });
  if (!isPlainText(predicate)) return unproven("it matches a pattern or a code, not one text");
  if (context.isolated) return unproven("the files were migrated one at a time");
  const proof = prove(claim, context);
  const linked = proof.producers.filter(({ request }) => request).map(({ path }) => path);
  const checking = claim.checks.map(({ path }) => path);
  if (!context.order.require(checking, [...linked, ...(proof.doubt ? [] : proof.reliesOn)])) {
    proof.doubt ??= "its checks and producers can't be written in an order that is safe at every step";
  }
  return proof;
}

/** Why checks can't use the sentinel that the configuration names, if they can't. */
function refusalOf({ predicate, linkable }: Configured, group: Group, proof: Proof): string | undefined {
  const covers = ({ predicate: asked }: Request): boolean =>
    predicate.text === true &&
    predicate.message === asked.message &&
    (!asked.strings || predicate.strings === true);
  if (group.every(covers)) return undefined;
  return proof.doubt ?? (linkable ? undefined : "it is not made by `sentinel`, so it can't be linked");
}

function isPlainText({ text, code }: Predicate): boolean {
  return text === true && code === undefined;
}

interface Configured extends Declaration {
  linkable: boolean;
}

function configuredSentinel(
  message: string,
  { sentinels = {}, workspace }: SettleContext,
): Configured | undefined {
  const entry = Object.hasOwn(sentinels, message) ? sentinels[message] : undefined;
  if (!entry) return undefined;
  const { file, name } = entry;
  const definition = exportedDefinition(workspace.module(file).tree, name);
  if (!definition)
    throw new FileError(file, `has no export ${name}, which errmod.config.json names as a sentinel`);
  const predicate = predicateOf(definition);
  return {
    name,
    path: file,
    isNew: false,
    predicate: predicate ?? { message },
    linkable: predicate !== undefined,
  };
}
