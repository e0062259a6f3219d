// Constructors that set their error's prototype, as code for ES5 has to.
import { findOwn, globalName, isClass, isThis } from "../../facts/reading.js";
import type { Call, Structure } from "../../facts/terms.js";
import { definitionOf } from "../definitions.js";
import type { Shape } from "../types/shape.js";
import { ownConstructor } from "./constructors.js";

/** The call by which a base makes the errors of a class its own, so that they are no instances of that class. */
export function prototypeResetIn(lineage: Shape[]): { call: Call; to: Structure } | undefined {
  // The last constructor to finish has the last word.
  for (const shape of lineage) {
    const fn = ownConstructor(shape);
    const call = (fn ? findOwn(fn, "call") : []).findLast(
      ({ callee, args }) => globalName(callee) === "Object.setPrototypeOf" && isThis(args[0]),
    );
    if (!call) continue;
    const prototype = call.args[1];
    const to =
      prototype?.kind === "member" && prototype.name === "prototype"
        ? definitionOf(prototype.object)
        : undefined;
    const isBase = lineage.slice(1).some((each) => each.kind === "declared" && each.by === to);
    return isClass(to) && isBase && !call.guard ? { call, to } : undefined;
  }
  return undefined;
}
