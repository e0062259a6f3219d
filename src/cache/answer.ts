import { causeOf } from "../host/failure.js";

/** What came of a look at the disk. A failure is an answer too. */
export type Answer = { value: unknown } | { error: unknown };

export function answerOf(look: () => unknown): Answer {
  try {
    return { value: look() };
  } catch (error) {
    return { error };
  }
}

export function resultOf(answer: Answer): unknown {
  if ("error" in answer) throw answer.error;
  return answer.value;
}

/** As JSON can hold it. */
export function comparable(answer: Answer): unknown {
  return "error" in answer ? { failure: causeOf(answer.error) } : answer.value;
}
