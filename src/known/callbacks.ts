// The callbacks to which common libraries pass an error. A new library is a row.
import { listeningMethods, names } from "./names.js";

export interface Callback {
  /** The names of the function that is given the callback. Absent if the callback's own name tells. */
  call?: ReadonlySet<string>;
  /** Which argument the callback is. */
  at?: number;
  /** The callback's names as an option, a method or an attribute. */
  key?: ReadonlySet<string>;
  /** Fits the text of the call's first argument. */
  event?: RegExp;
  /** Which parameter is the error, if not the first. */
  error?: number;
  /** The file imports this package, or its package depends on it. */
  from?: string;
  /** It runs for every failure, so a new error that it throws stands for that one. */
  isHandler?: boolean;
}

export const callbacks: Callback[] = [
  // Promises and event emitters.
  { call: names("catch"), at: 0, isHandler: true },
  { call: names("then"), at: 1, isHandler: true },
  {
    call: listeningMethods,
    at: 1,
    event: /^(error|uncaughtException|unhandledRejection|clientError)$/,
    isHandler: true,
  },
  { call: listeningMethods, at: 1, event: /[-_:]error$|[a-z]Error$/ },
  { call: listeningMethods, at: 1, event: /^failed$/, error: 1, from: "bullmq" },
  // Fastify, Hono and Elysia, Nest. Express's handlers are known by their four parameters, and Koa's is an event.
  { call: names("setErrorHandler onError"), at: 0 },
  { call: names("addHook"), at: 1, event: /^onError$/, error: 2 },
  { key: names("catch"), from: "@nestjs/common" },
  // React, Vue, Angular, and the many libraries with such an option.
  {
    key: names(
      "onError onUncaughtError onCaughtError onRecoverableError componentDidCatch getDerivedStateFromError errorCaptured",
    ),
  },
  { call: names("onErrorCaptured"), at: 0 },
  { key: names("handleError"), from: "@angular/core" },
  {
    call: names("useQuery useInfiniteQuery useSuspenseQuery useSuspenseInfiniteQuery useMutation"),
    key: names("retry retryDelay onSettled"),
    error: 1,
  },
  // RxJS.
  { call: names("catchError"), at: 0, isHandler: true },
  { call: names("subscribe tap"), key: names("error") },
  { call: names("subscribe"), at: 1, from: "rxjs" },
  { call: names("retry"), key: names("delay"), from: "rxjs" },
  // neverthrow, Effect and fp-ts.
  { call: names("mapErr orTee"), at: 0 },
  { call: names("orElse"), at: 0, from: "neverthrow" },
  { call: names("match fromPromise fromThrowable fromAsyncThrowable"), at: 1, from: "neverthrow" },
  { call: names("try tryPromise"), key: names("catch") },
  { call: names("tryCatch"), at: 1, from: "fp-ts" },
  // axios's interceptors, axios-retry and async-retry.
  { call: names("use"), at: 1, from: "axios" },
  { key: names("retryCondition") },
  { key: names("onRetry"), from: "async-retry" },
];
