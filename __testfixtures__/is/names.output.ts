import { is } from "./errmod/index.js";
import {
  ErrAlreadyDejaVu,
  ErrBusyLowercase,
  ErrBusy as ErrBusySentinel,
  ErrCannotReadPropertiesOfUndefined,
  ErrConnReset,
  ErrIdRequired,
  ErrNetErrAborted,
  ErrNotExist,
  ErrNotFunction,
  ErrOperationAborted,
  ErrRateLimitOrTooManyRequests,
  ErrSqliteConstraintUnique,
  ErrStatus5xx,
  ErrStatus5xxPattern,
  ErrStatusCode429,
  Errनहींमिला,
  Errユーザーが見つかりません,
  Err已存在,
} from "./errmod/sentinels.js";

const ErrBusy = "taken";

attempt("names", () => {
  try {
    fail();
  } catch (e: any) {
    return [
      ErrBusy,
      is(e, ErrBusyLowercase),
      is(e, ErrBusySentinel),
      is(e, ErrConnReset),
      is(e, ErrCannotReadPropertiesOfUndefined),
      is(e, ErrOperationAborted),
      is(e, ErrNotExist),
      is(e, Err已存在),
      is(e, Errユーザーが見つかりません),
      is(e, Errनहींमिला),
      is(e, ErrStatus5xx),
      is(e, ErrAlreadyDejaVu),
      is(e, ErrIdRequired),
      is(e, ErrSqliteConstraintUnique),
      is(e, ErrNetErrAborted),
      is(e, ErrNotFunction),
      is(e, ErrStatusCode429),
      is(e, ErrStatus5xxPattern),
      is(e, ErrRateLimitOrTooManyRequests),
    ];
  }
});

attempt("no names", () => {
  try {
    fail();
  } catch (e: any) {
    return [
      e.message.includes("404"),
      e.message.includes("::"),
      e.message.includes("line\nbreak"),
    ];
  }
});
