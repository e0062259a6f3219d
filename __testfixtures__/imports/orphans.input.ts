import { textOf } from "./text.js";
import LATE, { BUSY, GONE, KEPT } from "./texts.js";
import type { Failure } from "./types.js";

/** What the driver says. */
const LOCKED = "locked";
const PATTERN = /timed? ?out/;
export const PUBLIC = "revoked";
const PREFIX = "dead";
const DEADLOCK = PREFIX + "lock";
type Driver = Error & { errno: number };
function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

attempt("imported constants", () => {
  try {
    fail();
  } catch (e: any) {
    return (
      e.message.includes(GONE) ||
      e.message.includes(BUSY) ||
      e.message.includes(LATE) ||
      KEPT
    );
  }
});

attempt("own constants", () => {
  try {
    fail();
  } catch (e: any) {
    return (
      e.message.includes(LOCKED) ||
      PATTERN.test(e.message) ||
      e.message.includes(PUBLIC)
    );
  }
});

attempt("constant behind a constant", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes(DEADLOCK);
  }
});

attempt("imported function", () => {
  try {
    fail();
  } catch (e) {
    return textOf(e).includes("crashed");
  }
});

attempt("own function", () => {
  try {
    fail();
  } catch (e) {
    return messageOf(e).includes("crashed");
  }
});

attempt("imported type", () => {
  try {
    fail();
  } catch (e) {
    throw new Error(`load: ${(e as Failure).message}`);
  }
});

attempt("own type", () => {
  try {
    fail();
  } catch (e) {
    throw new Error(`load: ${(e as Driver).message}`);
  }
});

attempt("local behind a local", () => {
  try {
    fail();
  } catch (e) {
    const message = (e as Error).message;
    const lower = message.toLowerCase();
    return lower.includes("jammed");
  }
});
