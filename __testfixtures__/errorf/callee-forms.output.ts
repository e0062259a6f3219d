import { seal } from "./errmod/index.js";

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
    throw new Error(texts.show?.(err), { cause: seal(err) });
  }
}

function asserted() {
  try {
    fail();
  } catch (err) {
    throw new Error(texts.show!(err), { cause: seal(err) });
  }
}

function generic() {
  try {
    fail();
  } catch (err) {
    throw new Error(texts.show<unknown>(err), { cause: seal(err) });
  }
}

function spaced() {
  try {
    fail();
  } catch (err) {
    throw new Error (texts.show (err), { cause: seal(err) });
  }
}

for (const form of [indexed, parenthesised, optional, asserted, generic, spaced]) attempt(form.name, () => form());
