import { ts } from "../../syntax/compiler.js";

const answers = new WeakMap<ts.Node, boolean>();

/** Remembers an answer. A question that leads back to itself gets no. */
export function answerOnce(node: ts.Node, compute: () => boolean): boolean {
  let answer = answers.get(node);
  if (answer === undefined) {
    answers.set(node, false);
    answers.set(node, (answer = compute()));
  }
  return answer;
}
