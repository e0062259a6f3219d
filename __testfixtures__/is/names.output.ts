import { is } from "./errmod/index.js";
import {
  ErrBusyLowercase,
  ErrBusy as ErrBusySentinel,
  ErrCannotReadPropertiesOfUndefined,
  ErrConnReset,
  ErrDejaVu,
  ErrIdRequired,
  ErrLineBreak,
  ErrNetErrAborted,
  ErrNotExist,
  ErrNotFunction,
  ErrOperationAborted,
  ErrRateLimitOrTooManyRequests,
  ErrSqliteConstraintUnique,
  ErrStatus5xx,
  ErrStatus5xxPattern,
  ErrStatus404,
  ErrStatusCode429,
  ErrText7154,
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
      is(e, ErrStatus404),
      is(e, ErrCannotReadPropertiesOfUndefined),
      is(e, ErrOperationAborted),
      is(e, ErrNotExist),
      is(e, Err已存在),
      is(e, Errユーザーが見つかりません),
      is(e, Errनहींमिला),
      is(e, ErrStatus5xx),
      is(e, ErrDejaVu),
      is(e, ErrText7154),
      is(e, ErrIdRequired),
      is(e, ErrSqliteConstraintUnique),
      is(e, ErrNetErrAborted),
      is(e, ErrNotFunction),
      is(e, ErrStatusCode429),
      is(e, ErrLineBreak),
      is(e, ErrStatus5xxPattern),
      is(e, ErrRateLimitOrTooManyRequests),
    ];
  }
});
