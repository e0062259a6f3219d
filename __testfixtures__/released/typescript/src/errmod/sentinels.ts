// This package's sentinel errors. They are yours to rename and edit:
// errmod appends to this file, and never changes what is in it.
import { sentinel } from "./index.js";

export const ErrJson = sentinel("JSON", { text: true });
export const ErrOnLoan = sentinel("is on loan");
