// The way that one error takes to a handler, for a report.
import type { Func } from "../../facts/terms.js";
import { byPlace } from "../code-index.js";
import { type Arrival, type Flow, meets, sourcesOf, type Wrap } from "./flow.js";

/** A function that the error leaves, or a wrap that it is put in. */
export type Step = Func | Wrap;

/** Those of the shortest way, the first one first. */
export function stepsOf(root: Flow, arrival: Arrival): Step[] {
  const { origin, wraps } = arrival;
  const seen = Array.from({ length: wraps.length + 1 }, () => new Set<Flow>());
  const queue = [{ flow: root, left: wraps.length, steps: undefined as Steps }];
  for (const { flow, left, steps } of queue) {
    if (seen[left]!.size === seen[left]!.add(flow).size) continue;
    if (flow.raised === origin && left === 0) return listOf(steps);
    const wrap = flow.wrap && wraps[left - 1];
    if (flow.wrap && (!wrap || byPlace(wrap.raised, flow.wrap.raised) !== 0)) continue;
    if (flow.passes && !meets(flow.passes, { ...arrival, wraps: wraps.slice(0, left) }, () => true)) continue;
    const step = wrap ?? flow.fn;
    for (const source of sourcesOf(flow))
      queue.push({ flow: source, left: left - Number(!!wrap), steps: step ? { step, later: steps } : steps });
  }
  return wraps;
}

type Steps = { step: Step; later: Steps } | undefined;

function listOf(steps: Steps): Step[] {
  const list: Step[] = [];
  for (; steps; steps = steps.later) list.push(steps.step);
  return list;
}
