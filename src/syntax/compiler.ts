// The one way to the compiler. errmod works on its nodes, without ts-morph's object for each.
import { ts } from "ts-morph";

export { ts };
export const Kind = ts.SyntaxKind;
