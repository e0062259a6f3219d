/** @jsx h */
"use client";

import { as, errorf, is } from "./errmod/index.js";
import { ErrAborted } from "./errmod/sentinels.js";

function h(tag: string, props: object | null, ...children: unknown[]) {
  return [tag, props, children];
}
declare namespace h.JSX {
  type Element = unknown;
  interface IntrinsicElements {
    [tag: string]: object;
  }
}
class HttpError extends Error {
  status = 404;
}

export function Failure({ error }: { error: Error }) {
  let httpError;
  return (
    <div title="Failure" hidden={is(error, ErrAborted)}>
      {(httpError = as(error.cause, HttpError)) !== undefined && (
        <b>{httpError.status}</b>
      )}
      {/* errmod-ignore: shown as it is */}
      {error.message.includes("offline") ? <i>Offline</i> : null}
      <button onClick={() => Promise.reject(errorf("retry: %w", error))}>
        Retry
      </button>
    </div>
  );
}
failWith(() => [
  new Error("aborted", { cause: new HttpError() }),
  new Error("offline"),
]);

attempt("renders", () => {
  return JSON.stringify(Failure({ error: failure() }));
});
