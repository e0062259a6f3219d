import type { CodeIndex } from "../../src/code-index/code-index.js";
import { exportedDefinition, sentinelCall } from "../../src/code-index/definitions.js";
import { moduleOf, placeKey } from "../../src/code-index/module.js";
import { type Place, placeOf } from "../../src/code-index/place.js";
import { memo, weakMemo } from "../../src/collections/memo.js";
import type { Finding, Reach, Transform } from "../../src/edits/site.js";
import { constructionOf, linksOf } from "../../src/errors/construction.js";
import { mayMakeError } from "../../src/errors/names.js";
import { produces } from "../../src/errors/producers.js";
import { readSentinels, sentinelFilesFor } from "../../src/errors/sentinels.js";
import type { ts } from "../../src/syntax/compiler.js";
import { isInvocation } from "../../src/syntax/nodes.js";

/** Finds new errors that hold the text of a sentinel which `errmod tighten` has freed from it. */
export const unlinkedSentinel: Transform = {
  mayHoldSite: mayMakeError,
  mayMatter: (path, index) => tightenedFor(path, index).length > 0,
  find: (landmarks, reach) => landmarks.flatMap((node) => findingAt(node, reach) ?? []),
};

interface Tightened extends Place {
  name: string;
  text: string;
  key: string;
}

function tightenedFor(path: string, index: CodeIndex): Tightened[] {
  return sentinelFilesFor(path, index).flatMap(tightenedIn(index));
}

/** `migrate` marks what it declares as pure. A sentinel that a person has declared never matched by text. */
const tightenedIn = weakMemo((index: CodeIndex) =>
  memo((path: string): Tightened[] => {
    const module = index.moduleAt(path);
    return (module ? readSentinels(module) : []).flatMap(({ name, predicate: { message, ...options } }) => {
      const call = exportedDefinition(module!.tree, name)!;
      const isTightened = !Object.values(options).some(Boolean) && call.getFullText().includes("@__PURE__");
      return isTightened ? { ...placeOf(call), name, text: message, key: placeKey(call) } : [];
    });
  }),
);

function findingAt(node: ts.Node, reach: Reach): Finding | undefined {
  const { path, index } = moduleOf(node);
  const sentinels = isInvocation(node) && node.arguments?.length ? tightenedFor(path, index) : [];
  const construction = sentinels.length > 0 ? constructionOf(node) : undefined;
  if (!construction) return undefined;
  const isLinked = ({ key }: Tightened): boolean =>
    linksOf(construction).some((link) => placeKey(sentinelCall(link) ?? link) === key);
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
