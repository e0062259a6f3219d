import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { error, isHttpError, isRedirect, redirect as leave } from "@sveltejs/kit";
import axios from "axios";
import got from "got";
import ky from "ky";
import { isHTTPAccessFallbackError } from "next/dist/client/components/http-access-fallback/http-access-fallback.js";
import { isNextRouterError } from "next/dist/client/components/is-next-router-error.js";
import { isRedirectError } from "next/dist/client/components/redirect-error.js";
import { forbidden, notFound, permanentRedirect, redirect, unauthorized } from "next/navigation.js";
import { ofetch } from "ofetch";
import { Agent, fetch as undiciFetch } from "undici";
import { base, closed } from "./servers.js";

process.env.__NEXT_EXPERIMENTAL_AUTH_INTERRUPTS = "1";

const impatient = new Agent({ headersTimeout: 1 });
// Its look-up of a name never ends, so nothing is sent.
const unconnected = new Agent({ connect: { timeout: 1, lookup() {} } });
const aborted = AbortSignal.abort();
const soon = () => AbortSignal.timeout(20);

const api = axios.create({ proxy: false });
const fetching = axios.create({ proxy: false, adapter: "fetch" });
const kyOnce = ky.create({ retry: 0 });
const gotOnce = got.extend({ retry: { limit: 0 } });
const ofetchOnce = ofetch.create({ retry: 0 });

export const guards = {
  AxiosError: axios.isAxiosError,
  Cancel: axios.isCancel,
  Redirect: isRedirect,
  HttpError: isHttpError,
  RedirectError: isRedirectError,
  HTTPAccessFallbackError: isHTTPAccessFallbackError,
  NextRouterError: isNextRouterError,
};

export const calls = {
  fetch: [
    () => fetch(closed),
    () => fetch(`${base}/reset`),
    () => fetch(`${base}/garbled`),
    () => fetch(`${base}/loop`),
    () => fetch("no URL"),
    () => fetch(`${base}/200`, { body: "none with GET" }),
    () => fetch(`${base}/silent`, { signal: aborted }),
    () => fetch(`${base}/silent`, { signal: AbortSignal.timeout(20) }),
    () => undiciFetch(`${base}/silent`, { dispatcher: impatient }),
    () => undiciFetch("http://localhost", { dispatcher: unconnected }),
  ],
  "fetch, body": [
    async () => (await fetch(`${base}/cut`)).text(),
    async () => (await fetch(`${base}/200`)).formData(),
    async () => (await fetch(`${base}/stalled`, { signal: AbortSignal.timeout(300) })).arrayBuffer(),
  ],
  "fetch, JSON body": [
    async () => (await fetch(`${base}/cut`)).json(),
    async () => (await fetch(`${base}/200/text`)).json(),
  ],
  ky: [
    () => kyOnce(closed),
    () => kyOnce.get(`${base}/404`).json(),
    () => kyOnce.get(`${base}/200/text`).json(),
    () => kyOnce.get(`${base}/cut`).text(),
    () => kyOnce(`${base}/silent`, { timeout: 20 }),
    () => kyOnce(`${base}/silent`, { signal: aborted }),
    () => kyOnce(`${base}/silent`, { signal: soon() }),
  ],
  ofetch: [
    () => ofetchOnce(closed),
    () => ofetchOnce(`${base}/404`),
    () => ofetchOnce(`${base}/cut`),
    () => ofetchOnce(`${base}/silent`, { timeout: 20 }),
    () => ofetchOnce(`${base}/silent`, { signal: aborted }),
    () => ofetchOnce.raw(`${base}/silent`, { signal: soon() }),
  ],
  axios: [
    () => api.get(closed),
    () => api.get(`${base}/reset`),
    () => api.get(`${base}/garbled`),
    () => api.get(`${base}/loop`),
    () => api.get(`${base}/cut`),
    () => api.get("no URL"),
    () => api.post(`${base}/404`),
    () => api({ url: `${base}/503` }),
    () => api.get(`${base}/silent`, { timeout: 20 }),
    () => api.get(`${base}/silent`, { signal: soon() }),
    () => api.get(closed, { adapter: ["xhr", "fetch"] }),
  ],
  "axios, fetch adapter": [
    () => fetching.get(closed),
    () => fetching.get(`${base}/404`),
    () => fetching.get(`${base}/cut`),
    () => fetching.get(`${base}/silent`, { timeout: 20 }),
    () => fetching.get(`${base}/silent`, { signal: aborted }),
  ],
  got: [
    () => gotOnce(closed),
    () => gotOnce(`${base}/garbled`),
    () => gotOnce(`${base}/loop`),
    () => gotOnce(`${base}/cut`),
    () => gotOnce("no URL"),
    () => gotOnce.post(`${base}/404`).json(),
    () => gotOnce.get(`${base}/200/text`).json(),
    () => gotOnce(`${base}/silent`, { timeout: { request: 20 } }),
    () => gotOnce(`${base}/silent`, { signal: aborted }),
    () => gotOnce(`${base}/silent`, { signal: soon() }),
  ],
  Node: [() => readFile("missing")],
  "Node, at once": [() => readFileSync("missing")],
  JSON: [() => JSON.parse("{")],
  "Next, redirect": [() => redirect("/"), () => permanentRedirect("/")],
  "Next, error page": [() => notFound(), () => forbidden(), () => unauthorized()],
  "SvelteKit, redirect": [() => leave(303, "/")],
  "SvelteKit, error page": [() => error(404, "gone")],
};
