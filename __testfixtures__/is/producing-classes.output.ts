import { is, wrap } from "./errmod/index.js";
import {
  ErrBadToken,
  ErrBadTokenLowercase,
  ErrExpired,
  ErrNoAccess,
  ErrOldWords,
  ErrRenamed,
  ErrTooEarly,
} from "./errmod/sentinels.js";

class Expired extends Error {
  constructor(id: string) {
    super(`session ${id} expired`);
    wrap(this, ErrExpired);
  }
}
class Revoked extends Expired {
  constructor() {
    super("root");
    Object.freeze(this);
  }
}
class Chosen extends Error {
  constructor(message = "no access") {
    super(message);
  }
}
class Early extends Error {
  constructor(quiet: boolean) {
    super("too early");
    if (quiet) return;
    this.name = "Early";
  }
}
class Prefixed extends Error {
  constructor(detail: string) {
    super(detail.toUpperCase());
  }
}
class Renamed extends Error {
  override message = "renamed";
}

attempt("text in super", () => {
  try {
    throw new Expired("a");
  } catch (e: any) {
    return is(e, ErrExpired) && e;
  }
});

attempt("frozen subclass", () => {
  try {
    throw new Revoked();
  } catch (e: any) {
    return is(e, ErrExpired) && e;
  }
});

attempt("default parameter", () => {
  try {
    throw new Chosen();
  } catch (e: any) {
    return is(e, ErrNoAccess) && e;
  }
});

attempt("early return", () => {
  try {
    throw new Early(true);
  } catch (e: any) {
    return is(e, ErrTooEarly) && e;
  }
});

attempt("text changed by the class", () => {
  try {
    throw new Prefixed("bad token");
  } catch (e: any) {
    return [is(e, ErrBadTokenLowercase), is(e, ErrBadToken)];
  }
});

attempt("message as a field", () => {
  try {
    throw new Renamed("first name");
  } catch (e: any) {
    return [e.message.includes("first name"), is(e, ErrRenamed)];
  }
});

attempt("message replaced", () => {
  try {
    const error = new Error("old words");
    error.message = "new words";
    throw error;
  } catch (e: any) {
    return [is(e, ErrOldWords), e.message.includes("new words")];
  }
});
