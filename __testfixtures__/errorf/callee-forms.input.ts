const texts = { show: <T>(value: T) => String(value) };
const key = "show";

function indexed() {
  try {
    fail();
  } catch (err) {
    throw new Error(texts[key](err));
  }
}

function parenthesised() {
  try {
    fail();
  } catch (err) {
    throw new Error((void 0, texts.show)(err));
  }
}

function optional() {
  try {
    fail();
  } catch (err) {
    throw new Error(texts.show?.(err));
  }
}

function asserted() {
  try {
    fail();
  } catch (err) {
    throw new Error(texts.show!(err));
  }
}

function generic() {
  try {
    fail();
  } catch (err) {
    throw new Error(texts.show<unknown>(err));
  }
}

function spaced() {
  try {
    fail();
  } catch (err) {
    throw new Error (texts.show (err));
  }
}

for (const form of [indexed, parenthesised, optional, asserted, generic, spaced]) attempt(form.name, () => form());
