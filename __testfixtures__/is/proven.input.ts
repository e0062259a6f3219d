class QuotaError extends Error {}
function find(id: string): string {
  if (id === "x") throw new Error(`user ${id} not found`);
  return id;
}
function load(id: string): string {
  try {
    return find(id);
  } catch (e) {
    throw new Error(`load: ${(e as Error).message}`);
  }
}
function spend(n: number): void {
  if (n > 1) throw new QuotaError("over quota");
}
async function lock(): Promise<void> {
  throw new Error("already locked");
}

attempt("through a rethrow", () => {
  try {
    return load("x");
  } catch (e) {
    return (e as Error).message.includes("not found") ? e : "other";
  }
});

attempt("custom class", () => {
  try {
    spend(2);
  } catch (e) {
    if ((e as Error).message.includes("over quota")) return "wait";
    throw e;
  }
});

attempt("rejection", () => {
  return lock().catch((e) => e.message.includes("already locked"));
});

attempt("producers alone", () => {
  spend(2);
});
