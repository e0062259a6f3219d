import { isSentinel } from "../../src/code-index/constructions/sentinels.js";
import { runtimeCallName } from "../../src/code-index/definitions.js";
import type { Transform } from "../../src/edits/site.js";
import { termOf } from "../../src/module/module.js";
import { ts } from "../../src/syntax/compiler.js";
import { bare } from "../../src/syntax/nodes.js";

/** Finds statements that make an error with the runtime, and let it fall. */
export const unusedError: Transform = {
  find: (landmarks) =>
    landmarks.flatMap((node) => {
      const name = ts.isExpressionStatement(node.parent) ? runtimeCallName(termOf(node)) : undefined;
      if (!name || !makesError(node as ts.CallExpression, name)) return [];
      return {
        node,
        problem: { message: `The error that \`${name}\` makes here is never thrown or used.`, related: [] },
      };
    }),
};

/** `wrap` changes the error that it is given, unless that is a sentinel. */
function makesError({ arguments: [first] }: ts.CallExpression, name: string): boolean {
  if (name !== "wrap") return ["errorf", "join", "joinWith"].includes(name);
  return (
    first !== undefined &&
    (ts.isNewExpression(bare(first)) ||
      runtimeCallName(termOf(first)) === "errorf" ||
      isSentinel(termOf(first)))
  );
}
