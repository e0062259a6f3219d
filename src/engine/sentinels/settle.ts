import { exportedDefinition } from "../../analysis/definitions.js";
import { type Predicate, keyOfPredicate } from "../../analysis/predicate.js";
import { FileError } from "../files/failure.js";
import { groupBy } from "../grouping.js";
import type { PlanOptions } from "../plan-types.js";
import { type Home, sentinelPath } from "../project/homes.js";
import { isFile } from "../project/tsconfig.js";
import type { Site } from "../site.js";
import { filesHolding } from "./holders.js";
import { type Producer, type Proof, type ProofContext, prove } from "./proof.js";
import { type Declared, isNameTaken, predicateOf, readSentinels } from "./sentinel-file.js";
import { namesFor } from "./sentinel-names.js";
import type { WriteOrder } from "./write-order.js";

/** The sentinel that stands for one predicate. */
export interface Sentinel extends Declared {
  path: string;
  /** It has to be appended to the sentinel file. */
  isNew: boolean;
  /** Why it matches by text. */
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

/** Decides the sentinels for the checks that share a home: their names, and whether identity is enough. */
export function settleSentinels(home: Home, checks: Site[], context: SettleContext): Settlement {
  const { workspace } = context;
  const path = sentinelPath(home);
  const file = isFile(path) ? workspace.module(path) : undefined;
  const declared = file ? readSentinels(file) : [];
  const byKey = new Map(declared.toReversed().map((each) => [identityOf(each.predicate), each]));
  const names = new Set<string>();
  const settlement: Settlement = { sentinels: new Map(), refused: new Map() };

  const declare = (predicate: Predicate): Pick<Sentinel, "name" | "predicate" | "path" | "isNew"> => {
    const existing = byKey.get(identityOf(predicate));
    if (existing) return { ...existing, path, isNew: false };
    for (const name of namesFor(predicate)) {
      if (names.has(name) || isNameTaken(file, name)) continue;
      names.add(name);
      return { name, predicate, path, isNew: true };
    }
    throw new Error("the names ran out");
  };

  // Plain texts come first, so that they get the plain names whatever the order of the files.
  const requests = checks.flatMap(
    (site) => site.check?.predicates.map((predicate): Request => ({ site, predicate })) ?? [],
  );
  const groups = [
    ...groupBy(requests, ({ predicate }) =>
      isPlainText(predicate) ? `0${predicate.message}` : `1${keyOfPredicate(predicate)}`,
    ),
  ].sort(([a], [b]) => (a < b ? -1 : 1));
  const texts = context.isolated
    ? []
    : requests.filter(({ predicate }) => isPlainText(predicate)).map(({ predicate }) => predicate.message);
  const holding = filesHolding(texts, texts.length > 0 ? workspace.packageOf(path).sources() : [], workspace);

  for (const [, group] of groups) {
    const { predicate } = group[0] as Request;
    const { message } = predicate;
    const sites = [...new Set(group.map(({ site }) => site))];
    const configured =
      isPlainText(predicate) && context.sentinels && Object.hasOwn(context.sentinels, message)
        ? configuredSentinel(message, context)
        : undefined;
    const proof: Proof =
      holding.has(message) && isPlainText(predicate)
        ? prove(
            {
              text: message,
              home,
              checks: sites,
              holding: holding.get(message) ?? [],
              declaredIn: configured?.path,
            },
            context,
          )
        : {
            producers: [],
            reliesOn: [],
            doubt: isPlainText(predicate)
              ? "the files were migrated one at a time"
              : "it matches a pattern or a code, not one text",
          };
    const needed = [
      ...proof.producers.filter(({ request }) => request).map((producer) => producer.path),
      ...(proof.doubt ? [] : proof.reliesOn),
    ];
    if (
      !context.order.require(
        sites.map((site) => site.path),
        needed,
      )
    ) {
      proof.doubt ??= "its checks and producers can't be written in an order that is safe at every step";
    }
    workspace.trim();

    if (configured) {
      const matchesText =
        configured.predicate.text === true &&
        configured.predicate.message === message &&
        group.every((each) => !each.predicate.strings || configured.predicate.strings);
      if (!matchesText && (proof.doubt || !configured.linkable)) {
        for (const site of sites)
          settlement.refused.set(site, proof.doubt ?? "it is not made by `sentinel`, so it can't be linked");
        continue;
      }
      const sentinel = {
        ...configured,
        isNew: false,
        why: matchesText ? proof.doubt : undefined,
        checks: sites,
        producers: proof.producers,
      };
      for (const each of group) settlement.sentinels.set(keyOfPredicate(each.predicate), sentinel);
      continue;
    }

    // An earlier run's text sentinel stays the one for its predicate. Its declaration is the user's to change.
    const identity =
      !proof.doubt && !group.some((each) => byKey.has(identityOf(each.predicate)))
        ? declare({ message, constant: predicate.constant })
        : undefined;
    const shared = identity && { ...identity, checks: sites, producers: proof.producers };
    const variants = [...groupBy(group, (each) => keyOfPredicate(each.predicate))].sort(([a], [b]) =>
      a < b ? -1 : 1,
    );
    variants.forEach(([key, members], index) => {
      const why = proof.doubt ?? "it is declared with `text`, which these checks no longer need";
      const own = (): Sentinel => ({
        ...declare((members[0] as Request).predicate),
        why,
        checks: members.map(({ site }) => site),
        producers: index === 0 ? proof.producers : [],
      });
      settlement.sentinels.set(key, shared ?? own());
    });
  }
  return settlement;
}

function isPlainText({ text, code }: Predicate): boolean {
  return text === true && code === undefined;
}

/** Like a predicate's key, but sentinels that match by identity differ by their message. */
function identityOf(predicate: Predicate): string {
  return predicate.text || predicate.code ? keyOfPredicate(predicate) : JSON.stringify(predicate.message);
}

function configuredSentinel(
  message: string,
  { sentinels, workspace }: SettleContext,
): Declared & { path: string; linkable: boolean } {
  const { file, name } = sentinels?.[message] ?? { file: "", name: "" };
  const definition = exportedDefinition(workspace.module(file).tree, name);
  if (!definition)
    throw new FileError(file, `has no export ${name}, which errmod.config.json names as a sentinel`);
  const predicate = predicateOf(definition);
  return { name, path: file, predicate: predicate ?? { message }, linkable: predicate !== undefined };
}
