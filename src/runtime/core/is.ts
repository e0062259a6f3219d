import { fitsOf } from "./sentinel.js";
import { realOf, startWalk } from "./tree.js";
import { bareError, call, get } from "./value.js";

/**
 * Reports whether any node of `err`'s tree matches `target`.
 *
 * A node matches if it is `target`, if its `is(target)` method returns `true`, or if `target` is a sentinel
 * whose `text`, `code` or `name` it fits.
 *
 * `target` is never unwrapped. `null` and `undefined` both mean no error, and match each other.
 */
export function is(err: unknown, target: unknown): boolean {
  if (target == null) return err == null;
  const fits = fitsOf(target);
  if (err == null) return call(target, fits, err, 0) === true;

  const asksNodes = get(fits, "deep") !== false;
  const real = realOf(target);
  const walk = startWalk(err);
  while (walk.step()) {
    const { node, depth } = walk;
    if (Object.is(node, real)) return true;
    if (asksNodes && claims(node, real, fits)) return true;
    if (call(target, fits, node, depth) === true) return true;
  }
  return false;
}

/**
 * Whether the node's `is` method accepts `target`. A sentinel with options stands for a check that asked no
 * such method, and one that also accepts an unrelated error has another purpose.
 */
function claims(node: unknown, target: unknown, fits: unknown): boolean {
  const method = get(node, "is");
  if (!method || call(node, method, target) !== true) return false;
  return !get(fits, "isLoose") || call(node, method, bareError("")) !== true;
}
