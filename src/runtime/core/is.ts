import { fitsOf } from "./sentinel.js";
import { realOf, startWalk } from "./tree.js";
import { call, get } from "./value.js";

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
    if (asksNodes && call(node, get(node, "is"), real) === true) return true;
    if (call(target, fits, node, depth) === true) return true;
  }
  return false;
}
