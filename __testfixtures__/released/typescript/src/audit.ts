import type { JoinError } from "./errmod/index.js";
import { is } from "./errmod/is.js";
import { join } from "./errmod/join.js";
import { ops, wrapOp } from "./errmod/op.js";
import { ErrOnLoan } from "./errmod/sentinels.js";
import { messageOf } from "./errmod/value.js";

const joined: JoinError = join(new Error("late"), ErrOnLoan);
console.log(is(joined, ErrOnLoan), JSON.stringify(messageOf(joined)), typeof ops, typeof wrapOp);
