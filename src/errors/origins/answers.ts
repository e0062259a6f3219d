import { cyclicMemo } from "../../collections/memo.js";
import { ts } from "../../syntax/compiler.js";

/** Remembers an answer. A question that leads back to itself gets no. */
export const answerOnce = cyclicMemo<ts.Node, boolean>(false);
