// How errors get from where they start to where they are asked about.
import { getOrCompute } from "../../collections/memo.js";
import type { Func } from "../../facts/terms.js";
import { type Condition, isMet, isTelling, type Question } from "../checks/condition.js";
import { byPlace } from "../code-index.js";
import { answerOf } from "./answers.js";
import { opened, type Raised, sortOf } from "./raised.js";

/** The errors that reach some point of a program. Flows may have cycles. */
export interface Flow {
  /** A function gives them when they are first needed, so that a long chain of calls does not grow the stack. */
  from: Flow[] | (() => Flow[]);
  /** An error that starts here. */
  raised?: Raised;
  /** The function that they leave. */
  fn?: Func;
  /** Only the errors that meet this get through. */
  passes?: Condition;
  /** What gets through goes on inside this. */
  wrap?: Wrap;
  /** Code may give what gets through any field. */
  isChanged?: boolean;
}

export interface Wrap {
  raised: Raised;
  /**
   * "context" carries the inner error's text, or is a library's. "plain" and "dropped" are a bare Error with other
   * words, which has a cause or has none. "translation" is another kind of error.
   */
  kind: "context" | "plain" | "dropped" | "translation";
  /** It is given the inner error's text. */
  hasText?: boolean;
  /** What its message is known to have of the inner error. */
  shows?: "nothing" | "message";
  /** The inner error is not its cause yet. */
  isUnlinked?: boolean;
  /** The field that holds the inner error, if `is` and `as` do not follow it. */
  unfollowed?: string;
}

/** Code that can't be followed. */
function unreadFlow(traits: Pick<Raised, "unread" | "isUnlikely" | "isComputed">): Flow {
  const raised = { path: "", line: 0, label: "an error", classes: [], fields: new Map(), isOpen: true };
  return { from: [], raised: { ...raised, ...traits } };
}

export const unread = unreadFlow({ unread: "own" });
export const foreign = unreadFlow({ unread: "dependency" });
export const unlikely = unreadFlow({ unread: "own", isUnlikely: true });
export const unlikelyForeign = unreadFlow({ unread: "dependency", isUnlikely: true });
export const computed = unreadFlow({ unread: "dependency", isComputed: true });

/** An object literal that is thrown. Its fields are not read. */
export const plainObject: Flow = unreadFlow({ unread: "own" });

/** One way for an error to reach a check. */
export interface Arrival {
  origin: Raised;
  /** Innermost first. */
  wraps: Wrap[];
  /** A test on the way may have stopped it. */
  isDoubtful: boolean;
}

export function bareArrival(origin: Raised): Arrival {
  return { origin, wraps: [], isDoubtful: false };
}

/** An arrival, and what later code or a rule can tell of its wraps. */
interface Way extends Arrival {
  /** The sorts of its wraps, sorted. */
  traits: string[];
  /** How many wraps there are from the first translation outward. */
  translated: number;
}

/** For each flow that has been solved, the best way of each sort. */
export type Solved = Map<Flow, Map<string, Way>>;

export function sourcesOf(flow: Flow): Flow[] {
  return typeof flow.from === "function" ? (flow.from = [...new Set(flow.from())]) : flow.from;
}

/** Every error that has a way to a flow, bare or wrapped, whatever the tests on that way say. */
export function originsOf(root: Flow): Raised[] {
  return [...flowsBehind(root)].flatMap(({ raised }) => raised ?? []);
}

export function flowsBehind(root: Flow): Set<Flow> {
  const flows = new Set([root]);
  for (const flow of flows) for (const source of sourcesOf(flow)) flows.add(source);
  return flows;
}

/** The ways in which the wanted errors reach a flow. What `solved` has is not walked again. */
export function solve(root: Flow, isWanted: (origin: Raised) => boolean, solved: Solved): Arrival[] {
  // Many things are wanted only once, and it would be a waste to note for each all the flows that lack it.
  const isWantedAgain = solved.size > 0;
  const users = new Map<Flow, Flow[]>([[root, []]]);
  const queue: [Flow, Way][] = [];
  const offer = (flow: Flow, way: Way | undefined): void => {
    if (!way) return;
    const [ways, key] = [getOrCompute(solved, flow, () => new Map<string, Way>()), keyOfWay(way)];
    if (ways.has(key) && byLength(ways.get(key)!, way) <= 0) return;
    ways.set(key, way);
    queue.push([flow, way]);
  };
  for (const flow of users.keys()) {
    const known = solved.get(flow);
    if (known) {
      for (const way of known.values()) queue.push([flow, way]);
      continue;
    }
    for (const source of sourcesOf(flow)) {
      const others = users.get(source);
      if (others) others.push(flow);
      else users.set(source, [flow]);
    }
    if (flow.raised && isWanted(flow.raised))
      offer(flow, { ...bareArrival(flow.raised), traits: [], translated: 0 });
  }
  for (const [flow, way] of queue) for (const user of users.get(flow)!) offer(user, through(user, way));
  for (const flow of isWantedAgain ? users.keys() : sourcesOf(root))
    if (!solved.has(flow)) solved.set(flow, noWays);
  return [...(solved.get(root) ?? noWays).values()];
}

const noWays = new Map<string, Way>();

/** The shortest first. No answer depends on the order in which the ways were found. */
export function byLength(a: Arrival, b: Arrival): number {
  const differing = a.wraps.findIndex(({ raised }, at) => raised !== b.wraps[at]?.raised);
  return (
    a.wraps.length - b.wraps.length ||
    byPlace(a.origin, b.origin) ||
    (differing < 0 ? 0 : byPlace(a.wraps[differing]!.raised, b.wraps[differing]!.raised))
  );
}

/** No check looks further down a chain of causes than this. */
const levelsKept = 3;

function through({ passes, wrap, isChanged }: Flow, way: Way): Way | undefined {
  const { wraps } = way;
  if (wrap) {
    const trait = `${wrap.kind} ${wrap.hasText} ${wrap.shows} ${wrap.unfollowed ?? wrap.isUnlinked}`;
    const translated =
      way.translated > 0 || wrap.kind === "translation" ? Math.min(way.translated + 1, levelsKept) : 0;
    return {
      ...way,
      wraps: [...wraps, wrap],
      traits: [...new Set(way.traits).add(trait)].sort(),
      translated,
    };
  }
  const outer = wraps.at(-1);
  if (isChanged && outer)
    return { ...way, wraps: wraps.with(-1, { ...outer, raised: opened(outer.raised) }) };
  if (!passes) return way;
  if (!meets(passes, way, () => true)) return undefined;
  // That an error is not of some other kind needs no proof, unless the test can't be read at all.
  const isShown = meets(
    passes,
    way,
    ({ kind, negated }) => kind === "unrelated" || (negated === true && kind !== "unknown"),
  );
  return isShown ? way : { ...way, isDoubtful: true };
}

/** Ways that no later code can tell apart, and that a rule would treat alike, have one key. */
function keyOfWay(way: Way): string {
  const { origin, wraps, isDoubtful, traits, translated } = way;
  const place = origin.isCommon && `${origin.path}:${origin.line}`;
  const inner = `${origin.unread} ${origin.isUnlikely} ${origin.isComputed} ${origin.classes[0]} ${String(origin.fields.get("code"))} ${place}`;
  return `${sortOf(outermostOf(way))} ${inner} ${isDoubtful} ${Math.min(wraps.length, levelsKept)} ${translated} ${traits.join()}`;
}

/** Whether an arrival meets a condition. `guess` answers the questions that what is known of it does not. */
export function meets(
  condition: Condition,
  { origin, wraps }: Arrival,
  guess: (question: Question) => boolean,
): boolean {
  return isMet(condition, (question) => {
    const answers = question.isDeep
      ? [origin, ...wraps.map(({ raised }) => raised)].map((raised) => answerOf(question, raised))
      : [outerAnswerOf(question, origin, wraps)];
    if (!answers.includes(true) && answers.includes(undefined)) return guess(question);
    return answers.includes(true) !== (question.negated ?? false);
  });
}

/** A wrapper's message has no text of the inner error's but what it shows. */
function outerAnswerOf(question: Question, origin: Raised, wraps: Wrap[]): boolean | undefined {
  for (const { raised, shows } of wraps.toReversed()) {
    const answer = answerOf(question, raised);
    if (answer !== undefined || !shows || question.kind !== "text" || !isTelling(question)) return answer;
    if (shows === "nothing") return false;
  }
  return wraps.length > 0 ? undefined : answerOf(question, origin);
}

/** The error that a handler is given. */
export function outermostOf({ origin, wraps }: Arrival): Raised {
  return wraps.at(-1)?.raised ?? origin;
}
