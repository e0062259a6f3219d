import { type CodeIndex, type Place, placeOf } from "../../src/code-index/code-index.js";
import { constructionOf } from "../../src/code-index/constructions/construction.js";
import { linksOf } from "../../src/code-index/constructions/links.js";
import { produces } from "../../src/code-index/constructions/producers.js";
import { readSentinels, sentinelFilesFor } from "../../src/code-index/constructions/sentinels.js";
import { exportedDefinition, sentinelCall } from "../../src/code-index/definitions.js";
import { memo, weakMemo } from "../../src/collections/memo.js";
import type { Outcome, Reach, Transform } from "../../src/edits/site.js";
import type { Call } from "../../src/facts/terms.js";
import { type Module, moduleOf, termOf } from "../../src/module/module.js";
import type { ts } from "../../src/syntax/compiler.js";
import { isInvocation } from "../../src/syntax/nodes.js";

/** Finds new errors that hold the text of a sentinel which `errmod tighten` has freed from it. */
export const unlinkedSentinel: Transform = {
  find: (landmarks, reach) => landmarks.flatMap((node) => findingAt(node, reach) ?? []),
};

interface Tightened extends Place {
  name: string;
  text: string;
  call: Call;
}

const tightenedFor = weakMemo(({ path, index }: Module): Tightened[] =>
  sentinelFilesFor(path, index).flatMap(tightenedIn(index)),
);

/** `migrate` marks what it declares as pure. A sentinel that a person has declared never matched by text. */
const tightenedIn = weakMemo((index: CodeIndex) =>
  memo((path: string): Tightened[] => {
    const file = index.factsOf(path);
    return (file ? readSentinels(file) : []).flatMap(({ name, predicate: { message, ...options } }) => {
      const call = exportedDefinition(file!, name) as Call;
      const isTightened = !Object.values(options).some(Boolean) && call.isPure;
      return isTightened ? { ...placeOf(call), name, text: message, call } : [];
    });
  }),
);

function findingAt(node: ts.Node, reach: Reach): Outcome | undefined {
  const sentinels = isInvocation(node) && node.arguments?.length ? tightenedFor(moduleOf(node)) : [];
  const construction = sentinels.length > 0 ? constructionOf(termOf(node)) : undefined;
  if (!construction) return undefined;
  const isLinked = ({ call }: Tightened): boolean =>
    linksOf(construction).some((link) => sentinelCall(link) === call);
  const lost = sentinels.find((each) => produces(construction, each.text) && !isLinked(each));
  if (!lost) return undefined;
  return {
    node,
    problem: {
      message: `This error has the text of ${lost.name} and no link to it, so \`is(e, ${lost.name})\` misses it.`,
      related: [
        {
          file: reach.nameOf(lost.path),
          line: lost.line,
          message: `${lost.name} matches by identity alone.`,
        },
      ],
    },
  };
}
