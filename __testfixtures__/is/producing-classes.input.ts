class Expired extends Error {
  constructor(id: string) {
    super(`session ${id} expired`);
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
    return e.message.includes("expired") && e;
  }
});

attempt("frozen subclass", () => {
  try {
    throw new Revoked();
  } catch (e: any) {
    return e.message.includes("expired") && e;
  }
});

attempt("default parameter", () => {
  try {
    throw new Chosen();
  } catch (e: any) {
    return e.message.includes("no access") && e;
  }
});

attempt("early return", () => {
  try {
    throw new Early(true);
  } catch (e: any) {
    return e.message.includes("too early") && e;
  }
});

attempt("text changed by the class", () => {
  try {
    throw new Prefixed("bad token");
  } catch (e: any) {
    return [e.message.includes("bad token"), e.message.includes("BAD TOKEN")];
  }
});

attempt("message as a field", () => {
  try {
    throw new Renamed("first name");
  } catch (e: any) {
    return [e.message.includes("first name"), e.message.includes("renamed")];
  }
});

attempt("message replaced", () => {
  try {
    const error = new Error("old words");
    error.message = "new words";
    throw error;
  } catch (e: any) {
    return [e.message.includes("old words"), e.message.includes("new words")];
  }
});
