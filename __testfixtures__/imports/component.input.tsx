/** @jsx h */
"use client";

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
  return (
    <div title="Failure" hidden={error.message.includes("aborted")}>
      {error.cause instanceof HttpError && <b>{error.cause.status}</b>}
      {/* errmod-ignore: shown as it is */}
      {error.message.includes("offline") ? <i>Offline</i> : null}
      <button
        onClick={() => Promise.reject(new Error(`retry: ${error.message}`))}
      >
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
