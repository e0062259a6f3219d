import { errorf, join, seal } from "./errmod/index.js";

/**
 * @param {string} path
 * @param {Error} [problem]
 */
export function explain(path, problem) {
  return errorf("read %s: %w", path, problem);
}

/** @param {Array<Error>} list */
export function summarise(list) {
  if (list.length) throw join(list);
}

/** @param {{ message: string }} commit */
export function describeCommit(commit) {
  return new Error("bad commit: " + commit.message);
}

failWith(() => [new Error("crashed")]);

attempt("a documented parameter", () => {
  throw explain("a.txt", failure());
});

attempt("a documented list", () => summarise([failure(), failure()]));

attempt("a local in the head of a loop", () => {
  try {
    fail();
  } catch (e) {
    for (const text = e.message; ;)
      throw new Error("load: " + text, { cause: seal(e) });
  }
});
