// How errors get from where they start to where they are asked about.
import { getOrCompute } from "../../collections/memo.js";
import { type Condition, isMet, type Question } from "../checks/condition.js";
import { byPlace } from "../code-index.js";
import { answerOf, opened, type Raised, sortOf, unreadError } from "./raised.js";

/** The errors that reach some point of a program. Flows may have cycles. */
export interface Flow {
  /** A function gives them when they are first needed, so that a long chain of calls does not grow the stack. */
  from: Flow[] | (() => Flow[]);
  /** An error that starts here. */
  raised?: Raised;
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
  /** The inner error is not its cause yet. */
  isUnlinked?: boolean;
  /** The field that holds the inner error, if `is` and `as` do not follow it. */
  unfollowed?: string;
}

/** Code that can't be followed: the project's own, and a dependency's. */
export const unread: Flow = { from: [], raised: unreadError("own") };
export const foreign: Flow = { from: [], raised: unreadError("dependency") };

/** An object literal that is thrown. Its fields are not read. */
export const plainObject: Flow = { from: [], raised: unreadError("own") };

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

function sourcesOf(flow: Flow): Flow[] {
  return typeof flow.from === "function" ? (flow.from = [...new Set(flow.from())]) : flow.from;
}

/** Every error that has a way to a flow, bare or wrapped, whatever the tests on that way say. */
export function originsOf(root: Flow): Raised[] {
  const flows = new Set([root]);
  for (const flow of flows) for (const source of sourcesOf(flow)) flows.add(source);
  return [...flows].flatMap(({ raised }) => raised ?? []);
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
    const trait = `${wrap.kind} ${wrap.hasText} ${wrap.unfollowed ?? wrap.isUnlinked}`;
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
function keyOfWay({ origin, wraps, isDoubtful, traits, translated }: Way): string {
  const place = origin.isCommon && `${origin.path}:${origin.line}`;
  const inner = `${origin.unread} ${origin.classes[0]} ${String(origin.fields.get("code"))} ${place}`;
  return `${sortOf(wraps.at(-1)?.raised ?? origin)} ${inner} ${isDoubtful} ${Math.min(wraps.length, levelsKept)} ${translated} ${traits.join()}`;
}

/** Whether an arrival meets a condition. `guess` answers the questions that what is known of it does not. */
export function meets(
  condition: Condition,
  { origin, wraps }: Arrival,
  guess: (question: Question) => boolean,
): boolean {
  return isMet(condition, (question) => {
    const nodes = question.isDeep
      ? [origin, ...wraps.map(({ raised }) => raised)]
      : [wraps.at(-1)?.raised ?? origin];
    const answers = nodes.map((raised) => answerOf(question, raised));
    if (!answers.includes(true) && answers.includes(undefined)) return guess(question);
    return answers.includes(true) !== (question.negated ?? false);
  });
}
