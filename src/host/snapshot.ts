import { getOrCompute, memo } from "../collections/memo.js";
import type { Host } from "./host.js";

/** A host that looks at each folder, and asks git each question, once. A plan rests on one view of which files exist. */
export function snapshotOf(live: Host): Host {
  const list = memo((folder: string) => memo((pattern: string | undefined) => live.list(folder, pattern)));
  const answers = new Map<string, ReturnType<Host["git"]>>();
  return {
    ...live,
    kindOf: memo((path) => live.kindOf(path)),
    list: (folder, pattern) => list(folder)(pattern),
    git: (root, args) => getOrCompute(answers, JSON.stringify([root, args]), () => live.git(root, args)),
  };
}
