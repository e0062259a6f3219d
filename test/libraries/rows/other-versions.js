import apollo from "@apollo/client/core/core.cjs";
import { request } from "@octokit/request";
import { sql } from "drizzle-orm";
import { drizzle } from "drizzle-orm/libsql";
import ky from "ky";
import { ofetch } from "ofetch";
import { base, closed } from "./servers.js";

const kyOnce = ky.create({ retry: 0 });
const graph = new apollo.ApolloClient({ uri: closed, cache: new apollo.InMemoryCache() });

export const calls = {
  "ky, 2": [
    () => kyOnce(closed),
    () => kyOnce.get(`${base}/404`).json(),
    () => kyOnce.get(`${base}/200/text`).json(),
    () => kyOnce.get(`${base}/cut`).text(),
    () => kyOnce(`${base}/silent`, { timeout: 20 }),
    () => kyOnce(`${base}/silent`, { signal: AbortSignal.abort() }),
  ],
  ofetch: [() => ofetch(closed, { retry: 0 }), () => ofetch(`${base}/404`)],
  "Octokit, with a code": [() => request(closed), () => request(`${base}/404`)],
  "Apollo Client, without a cause": [() => graph.query({ query: apollo.gql("{ jam }") })],
  "drizzle-orm, libSQL": [() => drizzle(":memory:").run(sql`select * from missing`)],
};
