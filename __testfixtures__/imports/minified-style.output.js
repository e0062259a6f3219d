import { errorf, is } from "./errmod/index.js"
import { ErrBusy, ErrGone } from "./errmod/sentinels.js"

export function load(){try{fail()}catch(e){if(e.code)return is(e, ErrGone);if(e.errno)return is(e, ErrBusy);throw(errorf("load: %w", e))}}
attempt("load",load)
