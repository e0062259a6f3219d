import { errorf } from "./errmod/index.js";

declare const page: {
  evaluate(fn: () => unknown): unknown;
  $eval(selector: string, fn: () => unknown): unknown;
};
export const inline = () =>
  page.evaluate(() => {
    try {
      fail();
    } catch (e: any) {
      throw new Error("page: " + e.message);
    }
  });
function inPage() {
  try {
    fail();
  } catch (e: any) {
    if (e.message.includes("detached")) return;
    throw e;
  }
}
export const named = () => page.$eval("a", inPage);
function inWorker() {
  try {
    fail();
  } catch (e: any) {
    throw new Error("worker: " + e.message);
  }
}
export const source = `(${inWorker.toString()})()`;
export function outside() {
  try {
    return page.evaluate(() => 1);
  } catch (e: any) {
    throw errorf("evaluate: %w", e);
  }
}
