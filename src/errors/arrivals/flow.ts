import { getOrCompute } from "../../collections/memo.js";
import { type Condition, isMet, type Question } from "../checks/condition.js";
import { answerOf, type Raised } from "./raised.js";

/** The errors that reach some point of a program. It is plain data, and may have cycles. */
export interface Flow {
  from: Flow[];
  /** An error that starts here. */
  raised?: Raised;
  /** Code that can't be read may fail here with anything. */
  isUnread?: boolean;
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
  /** Where a construction starts that has no link yet. */
  unlinkedAt?: number;
  /** The field that holds the inner error, if `is` and `as` do not follow it. */
  unfollowed?: string;
}

export const unread: Flow = { from: [], isUnread: true };

/** One way for an error to reach a check. */
export interface Arrival {
  /** Absent if it comes from code that can't be read. */
  origin?: Raised;
  /** Innermost first. */
  wraps: Wrap[];
  /** A test on the way may have stopped it. */
  isDoubtful: boolean;
}

/** The ways in which the errors that are wanted reach a flow, the shortest first. */
export function arrivalsAt(root: Flow, isWanted: (origin: Raised) => boolean): Arrival[] {
  const users = new Map<Flow, Flow[]>([[root, []]]);
  for (const flow of users.keys())
    for (const source of flow.from) getOrCompute(users, source, () => []).push(flow);

  const queue: [Flow, Arrival][] = [];
  for (const flow of users.keys())
    if (flow.raised && isWanted(flow.raised))
      queue.push([flow, { origin: flow.raised, wraps: [], isDoubtful: false }]);
  if (queue.length === 0) return [];
  if (users.has(unread)) queue.push([unread, { wraps: [], isDoubtful: true }]);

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

function through({ passes, wrap }: Flow, arrival: Arrival): Arrival | undefined {
  if (wrap) return arrival.isDoubtful ? undefined : { ...arrival, wraps: [...arrival.wraps, wrap] };
  if (!passes || !arrival.origin) return arrival;
  if (!meets(passes, arrival, () => true)) return undefined;
  // That an error is not of some other kind needs no proof, unless the test can't be read at all.
  const isShown = meets(
    passes,
    arrival,
    ({ kind, negated }) => kind === "unrelated" || (negated === true && kind !== "unknown"),
  );
  return isShown ? arrival : { ...arrival, isDoubtful: true };
}

/** Arrivals that no later code can tell apart, and that a report would treat alike, have one key. */
function keyOfArrival({ origin, wraps, isDoubtful }: Arrival): string {
  const outer = wraps.at(-1)?.raised ?? origin;
  const traits = new Set(
    wraps.map(({ kind, unlinkedAt, unfollowed }) => kind + (unfollowed ?? unlinkedAt === undefined)),
  );
  return `${outer?.classes[0]} ${[...(outer?.fields ?? [])].join()} ${outer?.isOpen} ${isDoubtful} ${origin?.isCommon} ${[...traits].sort().join()}`;
}

/** Whether an arrival meets a condition. `guess` answers the questions that what is known of it does not. */
export function meets(
  condition: Condition,
  { origin, wraps }: Arrival,
  guess: (question: Question) => boolean,
): boolean {
  const tree = [origin!, ...wraps.map(({ raised }) => raised)];
  return isMet(condition, (question) => {
    const answers = tree.slice(question.isDeep ? 0 : -1).map((raised) => answerOf(question, raised));
    if (!answers.includes(true) && answers.includes(undefined)) return guess(question);
    return answers.includes(true) !== (question.negated ?? false);
  });
}
