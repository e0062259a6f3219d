const ErrBusy = "taken";

attempt("names", () => {
  try {
    fail();
  } catch (e: any) {
    return [
      ErrBusy,
      e.message.includes("busy"),
      e.message.includes("Busy"),
      e.message.includes("ECONNRESET"),
      e.message.includes("Cannot read properties of undefined"),
      e.message.includes(
        "The operation was aborted because the user closed the window",
      ),
      e.message.includes("doesn't exist"),
      e.message.includes("已存在"),
      e.message.includes("ユーザーが見つかりません"),
      e.message.includes("नहीं मिला"),
      e.message.includes("status 5"),
      e.message.includes("already déjà vu"),
      e.message.includes('"id" is required'),
      e.message.includes("SQLITE_CONSTRAINT_UNIQUE"),
      e.message.includes("net::ERR_ABORTED"),
      e.message.includes("is not a function"),
      e.message.includes("status code 429"),
      /5\d\d/.test(e.message),
      /rate.?limit|too many requests/i.test(e.message),
    ];
  }
});

attempt("no names", () => {
  try {
    fail();
  } catch (e: any) {
    return [
      e.message.includes("404"),
      e.message.includes("::"),
      e.message.includes("line\nbreak"),
    ];
  }
});
