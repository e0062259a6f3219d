const logger = { warn() {} };
const advice = { "disk is full": "free some space" };

function adviceFor() {
  try {
    fail();
  } catch (e) {
    const said = e.message;
    return advice[said];
  }
}

// Nothing here reads RegExp.$1, so the search may go.
function isBusy() {
  try {
    fail();
  } catch (e) {
    return /is (busy|locked)/.test(e.message);
  }
}

function alwaysTrue() {
  try {
    fail();
  } catch (e) {
    return e.message.match(/is busy/) !== undefined;
  }
}

function showsUnderAnotherName() {
  try {
    fail();
  } catch (e) {
    if (e.message.includes("disk is full")) {
      const same = e;
      return same.message;
    }
    logger.warn(e);
    return "try again";
  }
}

failWith(() => [new Error("disk is full"), new Error("port is busy")]);
attempt("a message is a key, whatever its local is called", adviceFor);
attempt("a comment holds no search up", isBusy);
attempt("a match is never undefined", alwaysTrue);
attempt("the message is returned through an alias", showsUnderAnotherName);
