// The calls that take a function or a value out of its module.
import { names } from "./names.js";

/** Those that send the source text of the functions that they are given. Some names count only `on` certain objects. */
export const senders: { calls: ReadonlySet<string>; on?: ReadonlySet<string> }[] = [
  // Playwright, Puppeteer and Selenium.
  {
    calls: names(
      "evaluate evaluateHandle evaluateAll evaluateOnNewDocument evaluateAsync $eval $$eval waitForFunction addInitScript executeScript executeAsyncScript",
    ),
  },
  { calls: names("execute executeAsync"), on: names("browser driver client") },
  { calls: names("origin"), on: names("cy") },
  // Electron.
  { calls: names("executeJavaScript executeInMainWorld") },
  // Workers that are made from a function.
  { calls: names("useWorker useWebWorkerFn greenlet workerize") },
  { calls: names("exec"), on: names("workerpool pool") },
  // MongoDB.
  { calls: names("mapReduce") },
];

/** MongoDB's operators that take a function. */
export const sendingKeys = names("$where $function $accumulator");

/** Words in the names of packages that send so many of the functions which they are handed that no list would stay whole. */
export const sendingPackageWords = names(
  "puppeteer playwright webdriverio wdio testcafe reanimated worklets gesturehandler visioncamera",
);

/** Even there, these keep their callback. */
export const keepingCalls = names(
  "then catch finally Promise setTimeout setInterval on once it test describe useEffect useCallback useMemo",
);

/** Those that copy their arguments by the structured clone algorithm, which takes in an error's cause. */
export const cloners: typeof senders = [
  { calls: names("postMessage structuredClone pushState replaceState") },
  { calls: names("serialize"), on: names("v8") },
  { calls: names("send sendSync sendToHost invoke"), on: names("ipcRenderer webContents sender") },
];

/** Those whose factory a test runner moves above the file's imports. */
export const hoistedCalls = names(
  "jest.mock vi.mock vi.hoisted vitest.mock vitest.hoisted rs.mock rs.hoisted rstest.mock rstest.hoisted",
);
