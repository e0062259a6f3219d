// The one place that loads the compiler. Import `ts` from here, as a value or for its types.
export { ts } from "ts-morph";
