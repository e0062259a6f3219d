class AppError extends Error {
  constructor(message: string) {
    super(message);
  }
}
function find(): void {
  throw new AppError("not found");
}
function load(): void {
  try {
    find();
  } catch (e) {
    throw new AppError("could not load");
  }
}
function hide(): void {
  try {
    open();
  } catch (e) {
    throw new Error("hidden", { cause: e });
  }
}
function open(): void {
  throw new Error("locked");
}

attempt("replaced without a link", () => {
  try {
    load();
  } catch (e: any) {
    return e.message.includes("not found");
  }
});

attempt("linked without its text", () => {
  try {
    hide();
  } catch (e: any) {
    return e.message.includes("locked");
  }
});

class StorageError extends Error {}
function start(): void {
  try {
    open();
  } catch (e) {
    throw new StorageError("misconfigured", { cause: e });
  }
}

attempt("translated", () => {
  try {
    start();
  } catch (e: any) {
    return e.message.includes("locked");
  }
});

attempt("translated where errmod can't follow", () => {
  try {
    for (const step of [start]) step();
  } catch (e: any) {
    return e.message.includes("locked");
  }
});

attempt("no message, and the result is data", () => {
  try {
    throw Object.create(null);
  } catch (e: any) {
    return JSON.stringify({ isLocked: e.message?.includes("locked") });
  }
});
