// The one way to the compiler. errmod works on its nodes, without ts-morph's object for each, so it loads
// only the part of ts-morph that holds the compiler.
import { ts } from "@ts-morph/common";

export { ts };
export const Kind = ts.SyntaxKind;
