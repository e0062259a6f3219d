import { runtimeCallName } from "../../src/code-index/definitions.js";
import type { Outcome, Transform } from "../../src/edits/site.js";
import { termOf } from "../../src/module/module.js";
import { ts } from "../../src/syntax/compiler.js";
import { mistakeIn } from "../format-mistakes.js";

/** Finds `errorf` calls that print an error's text where they were to link it, or whose verbs and operands disagree. */
export const errorfFormat: Transform = {
  find: (landmarks) =>
    landmarks.flatMap(
      (node) =>
        (ts.isCallExpression(node) && runtimeCallName(termOf(node)) === "errorf" && findingAt(node)) || [],
    ),
};

function findingAt(node: ts.CallExpression): Outcome | undefined {
  const { message, edits, links } = mistakeIn(node) ?? {};
  return message === undefined ? undefined : { node, edits, links, problem: { message, related: [] } };
}
