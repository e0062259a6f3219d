import type { ts } from "./compiler.js";
import { keyOf } from "./nodes.js";

/** The name of a class, or of the variable that holds it. */
export function classNameOf(owner: ts.Node): string {
  return (
    keyOf((owner as ts.NamedDeclaration).name ?? (owner.parent as ts.NamedDeclaration).name) ?? "default"
  );
}
