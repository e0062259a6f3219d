// Questions about other files. Asked this way, they shield the asker from edits that leave the answer as it was.
// Each has a name of its own, and its arguments and its answer are JSON.

import { ts } from "../syntax/compiler.js";
import { pathTo } from "../syntax/parse.js";
import { type Files, moduleOf, type PackageView } from "./module.js";

type Question<F, A extends unknown[], V> = (files: F, ...args: A) => V;

const questions = new Map<string, Question<never, never, unknown>>();

function register<Q extends Question<never, never, unknown>>(name: string, ask: Q): Q {
  if (questions.has(name)) throw new Error(`two questions are named ${name}`);
  questions.set(name, ask);
  return ask;
}

/** Lets a cache find out whether an answer that it holds is still the same. */
export function serveQuestions(files: Files): void {
  files.store.askAgainWith((name, args) => questions.get(name)?.(files as never, ...(args as never)));
}

/** `F` is the workspace, or as much of it as the question needs. */
export function question<F extends Files, A extends unknown[], V>(
  name: string,
  answer: Question<F, A, V>,
): Question<F, A, V> {
  return register(name, (files: F, ...args: A) => files.store.ask(name, args, () => answer(files, ...args)));
}

/** A question about one file's text. */
export function textQuestion<V>(
  name: string,
  answer: (text: string, path: string) => V,
): Question<Files, [string], V> {
  return question(name, (files, path) => answer(files.textOf(path), path));
}

/** A question about a node. It is asked again only while the node's file is as it was. */
export function nodeQuestion<N extends ts.Node, A extends unknown[], V>(
  name: string,
  answer: (node: N, ...args: A) => V,
): (node: N, ...args: A) => V {
  const ask = question(
    name,
    (files, path: string, pos: number, end: number, kind: ts.SyntaxKind, args: A) => {
      const around = pathTo(files.tryModule(path)!.tree, pos, end);
      return answer(around.findLast((node) => node.kind === kind) as N, ...args);
    },
  );
  return (node, ...args) => {
    const { files, path } = moduleOf(node);
    return ask(files, path, node.pos, node.end, node.kind, args);
  };
}

/** The sources of a package in which a search looks. */
export interface Range {
  root: string;
  hasTests: boolean;
}

export function allOf({ root }: Pick<PackageView, "root">): Range {
  return { root, hasTests: true };
}

const versionsIn = question("versions", (files, { root, hasTests }: Range) => {
  const { sources, isTest } = files.packageAt(root);
  return sources()
    .filter((path) => hasTests || !isTest(path))
    .map((path): [string, string] => [path, files.digestOf(path)]);
});

/**
 * A search of the texts of a package's sources. It gives each file in which something is found,
 * and what. After an edit, only that file is searched again.
 */
export function sweep<A extends unknown[], V>(
  name: string,
  searchFor: (...args: A) => (text: string, path: string) => V | undefined,
): Question<Files, [Range, ...A], [path: string, found: V][]> {
  return register(name, (files: Files, range: Range, ...args: A) => {
    const search = searchFor(...args);
    return files.store.tabulate(
      name,
      [range, ...args],
      () => versionsIn(files, range),
      (path) => search(files.textOf(path), path),
    );
  });
}

/** A sweep for the files whose text passes a test. */
export function filesWhere<A extends unknown[]>(
  name: string,
  testFor: (...args: A) => (text: string, path: string) => boolean,
): Question<Files, [Range, ...A], string[]> {
  const search = sweep(name, (...args: A) => {
    const passes = testFor(...args);
    return (text, path) => passes(text, path) || undefined;
  });
  return (files, range, ...args) => search(files, range, ...args).map(([path]) => path);
}
