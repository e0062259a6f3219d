function find(id: string): void {
  if (id) throw new Error(`user ${id} not found`);
}
function open(): void {
  throw new Error("door jammed");
}
function pay(): void {
  throw new Error("card declined");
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
  throw new Error("no guest");
}
export const hints = ["Oil it if the door jammed"];

attempt("unknown call", () => {
  try {
    find("x");
    fail();
  } catch (e: any) {
    return e.message.includes("not found");
  }
});

attempt("another string", () => {
  try {
    open();
  } catch (e: any) {
    return e.message.includes("door jammed");
  }
});

attempt("chain cut", () => {
  try {
    charge();
  } catch (e) {
    return (e instanceof Error ? e.message : String(e)).includes(
      "card declined",
    );
  }
});

attemptChanged("text from data", () => {
  try {
    parse("no" + " guest");
    greet();
  } catch (e: any) {
    return e.message.includes("no guest");
  }
});
