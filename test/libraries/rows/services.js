import Anthropic from "@anthropic-ai/sdk";
import apollo from "@apollo/client/core/core.cjs";
import { GetObjectCommand, HeadObjectCommand, S3, S3Client } from "@aws-sdk/client-s3";
import { SendMessageCommand, SQSClient } from "@aws-sdk/client-sqs";
import { CoreV1Api, KubeConfig } from "@kubernetes/client-node";
import { request } from "@octokit/request";
import { createTRPCClient, httpLink } from "@trpc/client";
import { APICallError, generateText } from "ai";
import OpenAI from "openai";
import Stripe from "stripe";
import { createPublicClient, createWalletClient, custom, parseAbi } from "viem";
import { base, closed, closedPort, host } from "./servers.js";

const aborted = AbortSignal.abort();

const awsAt = (endpoint) => ({
  endpoint,
  region: "stub",
  credentials: { accessKeyId: "stub", secretAccessKey: "stub" },
  defaultsMode: "standard",
  forcePathStyle: true,
  maxAttempts: 1,
});
const s3 = (endpoint) => new S3Client(awsAt(endpoint));
const object = { Bucket: "pantry", Key: "jam" };

function cluster(server) {
  const config = new KubeConfig();
  config.loadFromClusterAndUser({ name: "stub", server, skipTLSVerify: true }, { name: "stub" });
  return config.makeApiClient(CoreV1Api);
}

const modelsAt = (baseURL) => ({ baseURL, apiKey: "stub", maxRetries: 0 });
const openAi = (baseURL) => new OpenAI(modelsAt(baseURL));
const anthropic = (baseURL) => new Anthropic(modelsAt(baseURL));
const statuses = [400, 401, 402, 403, 404, 409, 422, 429, 500];

const prompted = (statusCode) => ({
  prompt: "hello",
  model: {
    specificationVersion: "v3",
    supportedUrls: {},
    async doGenerate() {
      throw new APICallError({
        message: "no",
        url: base,
        statusCode,
        responseHeaders: { "retry-after-ms": "1" },
      });
    },
  },
});

const stripeAt = (way) =>
  new Stripe("stub", {
    host,
    port: closedPort,
    protocol: "http",
    maxNetworkRetries: 0,
    telemetry: false,
    httpClient: way && Stripe.createFetchHttpClient((_url, options) => fetch(`${base}/${way}`, options)),
  });

const address = `0x${"11".repeat(20)}`;
const transportThat = (message, code) =>
  custom(
    {
      async request({ method }) {
        if (method === "eth_chainId") return "0x1";
        throw Object.assign(new Error(message), { code });
      },
    },
    { retryCount: 0 },
  );
const declining = createWalletClient({ account: address, transport: transportThat("declined", 4001) });
const poor = createWalletClient({ account: address, transport: transportThat("insufficient funds", -32000) });
const reverting = createPublicClient({ transport: transportThat("execution reverted", -32603) });
const contract = { chain: null, address, abi: parseAbi(["function open()"]), functionName: "open" };

const trpc = (url) => createTRPCClient({ links: [httpLink({ url })] });
const graph = (uri) => new apollo.ApolloClient({ uri, cache: new apollo.InMemoryCache() });
const query = apollo.gql("{ jam }");

export const calls = {
  "the AWS SDK": [
    () => s3(`${base}/404`).send(new HeadObjectCommand(object)),
    () => s3(`${base}/404/s3`).send(new GetObjectCommand(object)),
    () => s3(`${base}/500/text`).send(new GetObjectCommand(object)),
    () => s3(closed).send(new GetObjectCommand(object)),
    () => s3(`${base}/reset`).send(new GetObjectCommand(object)),
    () => s3(`${base}/garbled`).send(new GetObjectCommand(object)),
    () => s3(closed).send(new GetObjectCommand({})),
    () => s3(closed).send(new GetObjectCommand(object), { abortSignal: aborted }),
    () => new S3(awsAt(`${base}/403/s3`)).getObject(object),
    () => new SQSClient(awsAt(`${base}/400/sqs`)).send(new SendMessageCommand({ MessageBody: "a" })),
  ],
  Octokit: [
    () => request(closed),
    () => request(`${base}/404`),
    () => request(`${base}/silent`, { request: { signal: aborted } }),
    () => request(`${base}/silent`, { request: { signal: AbortSignal.timeout(20) } }),
  ],
  "the Kubernetes client": [
    ...[401, 404].map((status) => () => cluster(`${base}/${status}`).readNamespace({ name: "a" })),
    () => cluster(closed).listNamespace(),
    () => cluster(`${base}/200/text`).listNamespace(),
    () => cluster(closed).readNamespace({}),
  ],
  OpenAI: [
    ...statuses.map((status) => () => openAi(`${base}/${status}`).models.list()),
    () => openAi(closed).chat.completions.create({}),
    () => openAi(`${base}/200/text`).models.list(),
    () => openAi(`${base}/silent`).models.list({ timeout: 20 }),
    () => openAi(`${base}/silent`).models.list({ signal: aborted }),
  ],
  Anthropic: [
    ...statuses.map((status) => () => anthropic(`${base}/${status}`).models.list()),
    () => anthropic(closed).messages.create({ max_tokens: 1 }),
    () => anthropic(`${base}/200/text`).models.list(),
    () => anthropic(`${base}/silent`).models.list({}, { timeout: 20 }),
    () => anthropic(`${base}/silent`).models.list({}, { signal: aborted }),
  ],
  "the AI SDK": [() => generateText(prompted(429)), () => generateText(prompted(401))],
  "the AI SDK, without retries": [() => generateText({ ...prompted(429), maxRetries: 0 })],
  Stripe: [
    ...[400, 401, 402, 403, 429, 500].map((status) => () => stripeAt(status).customers.create({})),
    () => stripeAt("200/text").customers.list(),
    () => stripeAt().checkout.sessions.create({}),
    () => stripeAt().customers.retrieve(undefined),
  ],
  "viem, transactions": [
    () => declining.sendTransaction({ chain: null, to: address }),
    () => poor.sendTransaction({ chain: null, to: address }),
  ],
  "viem, writes": [() => declining.writeContract(contract), () => poor.writeContract(contract)],
  "viem, reads": [() => reverting.readContract(contract), () => reverting.simulateContract(contract)],
  "viem, questions": [() => declining.signMessage({ message: "a" }), () => declining.switchChain({ id: 1 })],
  tRPC: [() => trpc(closed).jam.query(), () => trpc(`${base}/404`).jam.make.mutate()],
  "Apollo Client": [
    () => graph(closed).query({ query }),
    () => graph(`${base}/200/graphql`).query({ query }),
  ],
};
