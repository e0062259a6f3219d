import "./audit.js";
import { borrow, renew } from "./loans.js";
import { is } from "./errmod/index.js";
import { ErrJson, ErrOnLoan } from "./errmod/sentinels.js";

try {
  borrow("Atlas");
} catch (e) {
  console.log(is(e, ErrOnLoan), String(e));
}

try {
  renew("{");
} catch (e) {
  console.log(is(e, ErrJson), (e as Error).message === "renew");
}
