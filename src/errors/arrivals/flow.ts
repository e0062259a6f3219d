import { getOrCompute } from "../../collections/memo.js";
import { type Condition, isMet, type Question } from "../checks/condition.js";
import { answerOf, opened, type Raised, unreadError } from "./raised.js";

/** The errors that reach some point of a program. It is plain data, and may have cycles. */
export interface Flow {
  from: Flow[];
  /** An error that starts here. */
  raised?: Raised;
  /** Code may give what gets through any field. */
  isChanged?: boolean;
  /** Only the errors that meet this get through. */
  passes?: Condition;
  /** What gets through goes on inside this. */
  wrap?: Wrap;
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

export const unread: Flow = { from: [], raised: unreadError("own") };
export const foreign: Flow = { from: [], raised: unreadError("dependency") };

/** One way for an error to reach a check. */
export interface Arrival {
  origin: Raised;
  /** Innermost first. */
  wraps: Wrap[];
  /** A test on the way may have stopped it. */
  isDoubtful: boolean;
}

/** The ways in which the errors that are wanted reach a flow, the shortest first. */
export function arrivalsIn(root: Flow, isWanted: (origin: Raised) => boolean): Arrival[] {
  const users = new Map<Flow, Flow[]>([[root, []]]);
  for (const flow of users.keys())
    for (const source of flow.from) getOrCompute(users, source, () => []).push(flow);

  const queue: [Flow, Arrival][] = [];
  for (const flow of users.keys())
    if (flow.raised && isWanted(flow.raised)) queue.push([flow, bareArrival(flow.raised)]);

  const seen = new Map<Flow, Set<string>>();
  const arrivals: Arrival[] = [];
  for (const [flow, arrival] of queue) {
    if (flow === root) arrivals.push(arrival);
    for (const user of users.get(flow)!) {
      const next = through(user, arrival);
      const known = getOrCompute(seen, user, () => new Set());
      if (next && known.size < known.add(keyOfArrival(next)).size) queue.push([user, next]);
    }
  }
  return arrivals;
}

export function bareArrival(origin: Raised): Arrival {
  return { origin, wraps: [], isDoubtful: false };
}

function through({ passes, wrap, isChanged }: Flow, arrival: Arrival): Arrival | undefined {
  const { wraps } = arrival;
  const outer = wraps.at(-1);
  if (wrap) return { ...arrival, wraps: [...wraps, wrap] };
  if (isChanged && outer)
    return { ...arrival, wraps: wraps.with(-1, { ...outer, raised: opened(outer.raised) }) };
  if (!passes) return arrival;
  if (!meets(passes, arrival, () => true)) return undefined;
  // That an error is not of some other kind needs no proof, unless the test can't be read at all.
  const isShown = meets(
    passes,
    arrival,
    ({ kind, negated }) => kind === "unrelated" || (negated === true && kind !== "unknown"),
  );
  return isShown ? arrival : { ...arrival, isDoubtful: true };
}

/** No check looks further down a chain of causes than this. */
const levelsKept = 3;

/** Arrivals that no later code can tell apart, and that a rule would treat alike, have one key. */
function keyOfArrival({ origin, wraps, isDoubtful }: Arrival): string {
  const outer = wraps.at(-1)?.raised ?? origin;
  const traits = new Set(
    wraps.map(
      ({ kind, hasText, isUnlinked, unfollowed }) => `${kind} ${hasText} ${unfollowed ?? isUnlinked}`,
    ),
  );
  const translated = wraps.findIndex(({ kind }) => kind === "translation");
  return [
    outer.classes[0],
    [...outer.fields].join(),
    outer.isOpen,
    isDoubtful,
    origin.unread,
    origin.classes[0],
    origin.fields.get("code"),
    origin.isCommon && `${origin.path}:${origin.line}`,
    Math.min(wraps.length, levelsKept),
    translated >= 0 && Math.min(wraps.length - translated, levelsKept),
    ...[...traits].sort(),
  ].join(" ");
}

/** Whether an arrival meets a condition. `guess` answers the questions that what is known of it does not. */
export function meets(
  condition: Condition,
  { origin, wraps }: Arrival,
  guess: (question: Question) => boolean,
): boolean {
  const tree = [origin, ...wraps.map(({ raised }) => raised)];
  return isMet(condition, (question) => {
    const answers = tree.slice(question.isDeep ? 0 : -1).map((raised) => answerOf(question, raised));
    if (!answers.includes(true) && answers.includes(undefined)) return guess(question);
    return answers.includes(true) !== (question.negated ?? false);
  });
}
