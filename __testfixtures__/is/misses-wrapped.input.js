class BusyError extends Error {}

function reserve() {
  try {
    throw new BusyError("busy");
  } catch (e) {
    throw new Error("reserve", { cause: e });
  }
}

const PASSING = ["ECONNRESET", "ETIMEDOUT"];

export async function download(url) {
  try {
    return await fetch(url);
  } catch (e) {
    return PASSING.includes(e.code);
  }
}

attempt("a check that can never match", () => {
  try {
    reserve();
  } catch (e) {
    return e instanceof BusyError;
  }
});

attempt("one that can", () => {
  try {
    fail();
  } catch (e) {
    return e instanceof BusyError;
  }
});
