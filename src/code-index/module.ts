// From a node to its module, and answers that outlast its tree.

import { getOrCompute, weakMemo } from "../collections/memo.js";
import type { ts } from "../syntax/compiler.js";
import type { CodeIndex, Module } from "./code-index.js";

const modules = new WeakMap<ts.SourceFile, Module>();

export function registerModule(module: Module): Module {
  modules.set(module.tree, module);
  return module;
}

export function moduleOf(node: ts.Node): Module {
  const module = modules.get(node.getSourceFile());
  if (!module) throw new Error("the node belongs to no module");
  return module;
}

/**
 * A memo for plain answers about nodes. It goes by a node's place and not by the object, so the answer lasts when
 * the tree is let go and the file is parsed again.
 */
export function placeMemo<N extends ts.Node, A extends unknown[], V>(
  compute: (node: N, ...args: A) => V,
): (node: N, ...args: A) => V {
  const answersIn = weakMemo<CodeIndex, Map<string, V>>(() => new Map());
  return (node, ...args) =>
    getOrCompute(answersIn(moduleOf(node).index), placeKey(node) + JSON.stringify(args), () =>
      compute(node, ...args),
    );
}

/** Stands for a node in every parse of its file. */
export function placeKey(node: ts.Node): string {
  return `${node.kind} ${node.pos} ${node.end} ${moduleOf(node).path}`;
}
