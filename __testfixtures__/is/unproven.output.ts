import { errorf, is } from "./errmod/index.js";
import { ErrCardDeclined, ErrDoorJammed, ErrNoGuest, ErrNotFound } from "./errmod/sentinels.js";

function find(id: string): void {
  if (id) throw errorf("user %s %w", id, ErrNotFound);
}
function open(): void {
  throw errorf("%w", ErrDoorJammed);
}
function pay(): void {
  throw errorf("%w", ErrCardDeclined);
}
function charge(): void {
  try {
    pay();
  } catch (e) {
    throw String(e);
  }
}
function parse(text: string): void {
  throw new Error(`bad input: ${text}`);
}
function greet(): void {
  throw errorf("%w", ErrNoGuest);
}
export const hints = ["Oil it if the door jammed"];

attempt("unknown call", () => {
  try {
    find("x");
    fail();
  } catch (e: any) {
    return is(e, ErrNotFound);
  }
});

attempt("another string", () => {
  try {
    open();
  } catch (e: any) {
    return is(e, ErrDoorJammed);
  }
});

attempt("chain cut", () => {
  try {
    charge();
  } catch (e) {
    return is(e, ErrCardDeclined);
  }
});

attemptChanged("text from data", () => {
  try {
    parse("no" + " guest");
    greet();
  } catch (e: any) {
    return is(e, ErrNoGuest);
  }
});
