class TakenError extends Error {}
class StorageError extends Error {}
const QUOTA_SPENT = "quota-spent";

failWith(() => [
  new Error(["duplicate", "key"].join(" ")),
  new Error(["disk", "is full"].join(" ")),
  new Error("other"),
]);

function toOwnError(error: Error): Error | undefined {
  if (error.message.includes("duplicate key")) return new TakenError("taken");
  if (error.message.startsWith("disk is full"))
    return new StorageError("no room");
  if (error.message.includes("already closed")) return undefined;
  return error;
}

function reserve(seat: number): void {
  throw new Error(`seat ${seat} is taken`);
}

attempt("a function that maps texts to classes", () => toOwnError(failure()));

attempt("one text becomes a class", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.message.includes("duplicate key")) throw new TakenError("taken");
    return e.message.includes("timed out");
  }
});

attempt("one text becomes a constant message", () => {
  try {
    fail();
  } catch (e: any) {
    if (!e.message.includes("disk is full")) throw e;
    throw new Error(QUOTA_SPENT);
  }
});

attempt("a plain error only has other words", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.message.includes("disk is full")) throw new Error("Free some space");
  }
});

attempt("a further test picks the class", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.message.includes("disk is full")) {
      if (e.name === "Error") throw new StorageError("no room");
    }
  }
});

attempt("the text is the project's own", () => {
  try {
    reserve(4);
  } catch (e: any) {
    if (e.message.includes("is taken")) throw new TakenError("taken");
  }
});

function ConflictError(message: string): Error {
  return Reflect.construct(Error, [message]);
}

attempt("a function has a library make the error", () => {
  try {
    fail();
  } catch (e: any) {
    let shown = e;
    if (e.message.includes("disk is full")) shown = ConflictError("no room");
    if (e.message.includes("duplicate key")) throw ConflictError("taken");
    throw shown;
  }
});
