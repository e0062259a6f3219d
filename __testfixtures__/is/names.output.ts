import { is } from "./errmod/index.js";
import {
  ErrBusy as ErrBusySentinel,
  ErrBusyText,
  ErrCannotReadPropertiesUndefined,
  ErrCode5,
  ErrDejaVu,
  ErrEconnreset,
  ErrIdRequired,
  ErrLineBreak,
  ErrNetErrAborted,
  ErrNotExist,
  ErrNotFunction,
  ErrOperationAborted,
  ErrRateLimitOrTooMany,
  ErrSqliteConstraintUnique,
  ErrStatus404,
  ErrStatusCode429,
  ErrText7154,
  Err已存在,
} from "./errmod/sentinels.js";

const ErrBusy = "taken";

attempt("names", () => {
  try {
    fail();
  } catch (e: any) {
    return [
      ErrBusy,
      is(e, ErrBusyText),
      is(e, ErrBusySentinel),
      is(e, ErrEconnreset),
      is(e, ErrStatus404),
      is(e, ErrCannotReadPropertiesUndefined),
      is(e, ErrOperationAborted),
      is(e, ErrNotExist),
      is(e, Err已存在),
      is(e, ErrDejaVu),
      is(e, ErrText7154),
      is(e, ErrIdRequired),
      is(e, ErrSqliteConstraintUnique),
      is(e, ErrNetErrAborted),
      is(e, ErrNotFunction),
      is(e, ErrStatusCode429),
      is(e, ErrLineBreak),
      is(e, ErrCode5),
      is(e, ErrRateLimitOrTooMany),
    ];
  }
});
