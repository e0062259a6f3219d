class GateError extends Error {}

function open(gate: number): void {
  throw new Error(`gate ${gate}: already open`);
}
function shut(): void {
  throw new Error("gate is stuck");
}
function lock(): void {
  throw new Error("key not found");
}
function elsewhere(): void {
  throw new Error("window already open");
}

function withContext(): void {
  try {
    open(2);
  } catch (e: any) {
    throw new Error(`morning round: ${e.message}`);
  }
}
function withOtherWords(): void {
  try {
    shut();
  } catch (e) {
    throw new Error("evening round failed", { cause: e });
  }
}
function asOtherClass(): void {
  try {
    lock();
  } catch (e) {
    throw new GateError("cannot lock", { cause: e });
  }
}
function hoist(): void {
  throw new Error("chain is broken");
}
function reworded(): void {
  try {
    hoist();
  } catch (e: any) {
    e.message = "see the keeper";
    throw e;
  }
}
function parse(): void {
  try {
    JSON.parse("{");
  } catch (e: any) {
    throw new Error(`bad timetable: ${e.message}`);
  }
}

attempt("a wrap carries the text", () => {
  try {
    withContext();
  } catch (e: any) {
    return [e.message.includes("already open"), e.message];
  }
});

attempt("one check gets the error bare", () => {
  try {
    shut();
  } catch (e: any) {
    return e.message.includes("gate is stuck");
  }
});

attempt("and another below other words", () => {
  try {
    withOtherWords();
  } catch (e: any) {
    return e.message.includes("gate is stuck");
  }
});

attempt("below another class", () => {
  try {
    asOtherClass();
  } catch (e: any) {
    return e.message.includes("not found");
  }
});

attempt("its message is replaced on the way", () => {
  try {
    reworded();
  } catch (e: any) {
    return e.message.includes("chain is broken");
  }
});

attempt("the throw is a rethrow", () => {
  try {
    parse();
  } catch (e: any) {
    return [e.message.includes("bad timetable"), e.message];
  }
});

export { elsewhere };
