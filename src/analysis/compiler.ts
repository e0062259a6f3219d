// The one way to the compiler's syntax tree. Import `ts` from here, as a value or for its types. The build, and
// the tests, put in its place the part of ts-morph's compiler that the source names: see src/build/compiler.ts.
import { ts } from "ts-morph";

export { ts };
export const Kind = ts.SyntaxKind;
