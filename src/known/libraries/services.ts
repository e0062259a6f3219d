// The clients of particular services and protocols.
import { names } from "../names.js";
import {
  anyStatus,
  fetchCauses,
  fetchFailed,
  networkError,
  otherError,
  socketError,
  varying,
} from "./common.js";
import type { Known, Library, Row, Wrapper } from "./rows.js";

const aws: Library = {
  name: "the AWS SDK",
  packages: ["@aws-sdk/client-*", "@aws-sdk/lib-*"],
  holdsInput: true,
  hooks: names("middlewareStack"),
  rows: [
    {
      // A client sends commands. A class such as `S3` also has a method for each.
      calls:
        /^\.(\w+Client(\.from)?\(\)\.send|Upload\(\)\.done|(?!\w*(Client|Command|Input|Output|Request|Response|Result|Config)\b|Upload\b)[A-Z]\w+(\.from)?\(\)\.(?!destroy$)\w+)$/,
      bare: [
        {
          ...varying,
          label: "the service's error",
          classes: ["ServiceException"],
          // Each service has a class for each of its errors.
          mayBe: /^[A-Z]\w+$/,
          fields: {
            name: /^[A-Z]\w+$/,
            Code: undefined,
            $fault: /^(client|server)$/,
            $metadata: undefined,
            "$metadata.httpStatusCode": anyStatus,
          },
        },
        // It renames some to "TimeoutError".
        { ...networkError, fields: { ...networkError.fields, name: /^(Aggregate|Timeout)?Error$/ } },
        { ...otherError, mayBe: /Error$/ },
      ],
    },
  ],
};

const requestError: Known = {
  ...varying,
  classes: ["RequestError"],
  fields: {
    name: "HttpError",
    status: anyStatus,
    request: undefined,
    response: undefined,
    "response.status": anyStatus,
  },
};

const octokitRow: Row = {
  calls:
    /^\.(request(\.defaults\(\))*|(getOctokit|(Octokit|GitHub)(\.(plugin|defaults)\(\))*)\(\)\.(request|graphql|paginate|(rest\.)?(?!(log|hook|request|graphql|paginate|auth|retry)\.)\w+\.\w+))$|^\/lib\/utils\.GitHub\(\)\.(request|graphql|paginate|rest\.\w+\.\w+)$/,
};

const octokitOthers: Known[] = [
  {
    ...otherError,
    mayBe: /^((Type|Syntax|GraphqlResponse)Error|DOMException)$/,
    fields: { ...otherError.fields, response: undefined },
  },
  // It gives an abort a status.
  { ...otherError, fields: { name: "AbortError", code: 20, status: 500 } },
];

/** The groups of its methods that act on a repository. */
export const octokitGroups = names("actions checks git issues pulls reactions repos");

export const octokit: Library = {
  name: "Octokit",
  packages: ["@actions/github", "octokit", "@octokit/rest", "@octokit/core", "@octokit/request"],
  holdsInput: true,
  hooks: names("hook"),
  rows: [
    {
      ...octokitRow,
      since: {
        "@octokit/request": "9.1",
        "@octokit/core": "6",
        "@octokit/rest": "21",
        octokit: "4",
        "@actions/github": "8",
      },
      // Its message is the network's, though the error of `fetch` lies between them.
      wrapped: [
        {
          errors: fetchCauses,
          wrappers: [{ ...requestError, fields: { name: "HttpError", status: 500 }, hasText: true }],
        },
      ],
      bare: [requestError, ...octokitOthers],
    },
    {
      ...octokitRow,
      name: "with a code",
      bare: [{ ...requestError, fields: { ...requestError.fields, code: anyStatus } }, ...octokitOthers],
    },
  ],
};

const kubernetes: Library = {
  name: "the Kubernetes client",
  packages: ["@kubernetes/client-node"],
  holdsInput: true,
  rows: [
    {
      calls: /^\.(\w+Api|KubeConfig\(\)\.makeApiClient)\(\)\.\w+$/,
      since: "1",
      bare: [
        {
          classes: ["ApiException"],
          fields: { name: "Error", code: anyStatus, body: undefined, headers: undefined },
        },
        { ...otherError, mayBe: /Error$/ },
      ],
    },
  ],
};

const classByStatus = {
  BadRequestError: 400,
  AuthenticationError: 401,
  PermissionDeniedError: 403,
  NotFoundError: 404,
  ConflictError: 409,
  UnprocessableEntityError: 422,
  RateLimitError: 429,
  InternalServerError: /^5\d\d$/,
};

/** One generator writes the clients of OpenAI and Anthropic. */
const modelCalls =
  /^(\.(Azure)?OpenAI|\.Anthropic)?\(\)(\.\w+)+\.(?!parse$|stream$|runTools$|toolRunner$)\w+$/;

type ErrorOfClasses = (classes: string[], fields?: Known["fields"]) => Known;

const modelErrors = (error: ErrorOfClasses, answer: Known["fields"]): Known[] => [
  ...Object.entries(classByStatus).map(([name, status]) => error([name], { ...answer, status })),
  { ...error([], { ...answer, status: anyStatus }), isVague: true },
  error(["APIConnectionTimeoutError", "APIConnectionError"]),
  error(["APIUserAbortError"]),
  { ...otherError, mayBe: /^(Type|Syntax|OpenAI|Anthropic|Credentials|SubjectTokenProvider)Error$/ },
];

/** None has a name of its own. */
const openAiError: ErrorOfClasses = (classes, fields) => ({
  ...varying,
  classes: [...classes, "APIError", "OpenAIError"],
  mayBe: /^OAuthError$/,
  fields: { name: "Error", ...fields },
});

const openAi: Library = {
  name: "OpenAI",
  packages: ["openai"],
  holdsInput: true,
  rows: [
    {
      calls: modelCalls,
      wrapped: [
        {
          errors: fetchCauses,
          wrappers: [
            fetchFailed,
            { ...openAiError(["APIConnectionError"], { message: "Connection error." }), hasText: false },
          ],
        },
      ],
      bare: modelErrors(openAiError, { error: undefined, code: undefined }),
    },
  ],
};

/** Later versions give them names, more classes, and the network's code in the message. */
const anthropicError: ErrorOfClasses = (classes, fields) => ({
  ...varying,
  classes: [...classes, "APIError", "AnthropicError"],
  mayBe:
    /^(PaymentRequired|(Request|Gateway)Timeout|PreconditionFailed|\w+TooLarge|ClientClosedRequest|NotImplemented|ServiceUnavailable|Overloaded)Error$/,
  fields: { name: undefined, ...fields },
});

const anthropic: Library = {
  name: "Anthropic",
  packages: ["@anthropic-ai/sdk"],
  holdsInput: true,
  rows: [
    {
      calls: modelCalls,
      wrapped: [
        { errors: fetchCauses, wrappers: [{ ...anthropicError(["APIConnectionError"]), hasText: true }] },
      ],
      bare: modelErrors(anthropicError, { error: undefined }),
    },
  ],
};

const apiCallError = (statusCode: RegExp): Known => ({
  ...varying,
  classes: ["APICallError", "AISDKError"],
  fields: { name: "AI_APICallError", statusCode, isRetryable: undefined, responseBody: undefined },
});

const aiRow: Row = { calls: /^\.(generateText|generateObject|embed|embedMany)$/, isPartial: "dependency" };

const ai: Library = {
  name: "the AI SDK",
  packages: ["ai"],
  holdsInput: true,
  rows: [
    { ...aiRow, name: "without retries", option: ["maxRetries", 0], bare: [apiCallError(anyStatus)] },
    {
      ...aiRow,
      wrapped: [
        {
          errors: [apiCallError(/^(408|409|429|5\d\d)$/)],
          wrappers: [
            {
              ...varying,
              classes: ["RetryError", "AISDKError"],
              fields: { name: "AI_RetryError", reason: undefined, errors: undefined, lastError: undefined },
              hasText: true,
            },
          ],
          unfollowed: "lastError",
        },
      ],
      bare: [apiCallError(/^(?!408|409|429)[1-4]\d\d$/)],
    },
  ],
};

const stripeError = (type: string, fields?: Known["fields"]): Known => ({
  ...varying,
  classes: [type, "StripeError"],
  isSerialisable: true,
  fields: { name: undefined, type, raw: undefined, ...fields },
});

const stripeAnswer = { code: /^[a-z][a-z\d_]+$/, statusCode: anyStatus, rawType: undefined };

const stripe: Library = {
  name: "Stripe",
  packages: ["stripe"],
  holdsInput: true,
  rows: [
    {
      calls: /^(\.Stripe)?\(\)(?!\.(webhooks|errors)\.)(\.\w+)+\.(?!authorizeUrl$)\w+$/,
      wrapped: [
        {
          errors: [socketError],
          wrappers: [{ ...stripeError("StripeConnectionError", { detail: undefined }), hasText: false }],
          unfollowed: "detail",
        },
      ],
      bare: [
        ...["Card", "InvalidRequest", "Authentication", "Permission", "RateLimit", "API"].map((kind) =>
          stripeError(`Stripe${kind}Error`, stripeAnswer),
        ),
        {
          ...stripeError("StripeError", { ...stripeAnswer, type: undefined }),
          label: "another StripeError",
          mayBe: /Error$/,
          isVague: true,
        },
        otherError,
      ],
    },
  ],
};

const viemError = (name: string, fields?: Known["fields"]): Wrapper => ({
  ...varying,
  classes: [name, "BaseError"],
  fields: { shortMessage: undefined, details: undefined, ...fields },
  hasText: true,
});

const declined: Known = {
  ...viemError("UserRejectedRequestError", { code: 4001 }),
  classes: ["UserRejectedRequestError", "ProviderRpcError", "RpcError", "BaseError"],
};
const unsent = [declined, viemError("InsufficientFundsError")];
const [inTransaction, inContract] = [
  viemError("TransactionExecutionError"),
  viemError("ContractFunctionExecutionError"),
];

const viemRow: Row = {
  calls: /^(\.(create)?(Wallet|Public)?Client\(\)(\.extend\(\))*|\/actions)\.\w+$/,
  isPartial: "dependency",
};

const viem: Library = {
  name: "viem",
  packages: ["viem"],
  holdsInput: true,
  rows: [
    {
      ...viemRow,
      name: "transactions",
      methods: names("sendTransaction deployContract"),
      wrapped: [{ errors: unsent, wrappers: [inTransaction] }],
    },
    {
      ...viemRow,
      name: "writes",
      methods: names("writeContract"),
      wrapped: [{ errors: unsent, wrappers: [inTransaction, inContract] }],
    },
    {
      ...viemRow,
      name: "reads",
      methods: names("readContract simulateContract estimateContractGas"),
      wrapped: [{ errors: [viemError("ContractFunctionRevertedError")], wrappers: [inContract] }],
    },
    {
      ...viemRow,
      name: "questions",
      methods: names("signMessage signTypedData switchChain addChain requestAddresses"),
      bare: [declined],
    },
  ],
};

const trpc: Library = {
  name: "tRPC",
  packages: ["@trpc/client"],
  rows: [
    {
      calls: /^\.(createTRPC(Proxy)?Client|TRPCClient)\(\)(\.\w+)+\.(query|mutate)$/,
      // The server's code is in `data`.
      wrapped: [
        {
          errors: fetchCauses,
          wrappers: [
            fetchFailed,
            {
              ...varying,
              classes: ["TRPCClientError"],
              fields: { data: undefined, shape: undefined },
              hasText: true,
            },
          ],
        },
      ],
      bare: [otherError],
    },
  ],
};

const apolloError: Wrapper = {
  ...varying,
  classes: ["ApolloError"],
  fields: { graphQLErrors: undefined, networkError: undefined },
  hasText: true,
};

const apolloRow: Row = {
  calls: /^(\/core(\/core)?)?\.(ApolloClient|useApolloClient)\(\)\.(query|mutate)$/,
  isPartial: "dependency",
};

const apollo: Library = {
  name: "Apollo Client",
  packages: ["@apollo/client"],
  rows: [
    {
      ...apolloRow,
      since: "3.11",
      before: "4",
      wrapped: [{ errors: fetchCauses, wrappers: [fetchFailed, apolloError] }],
    },
    {
      ...apolloRow,
      name: "without a cause",
      since: "3",
      before: "3.11",
      wrapped: [{ errors: fetchCauses, wrappers: [fetchFailed, apolloError], unfollowed: "networkError" }],
    },
  ],
};

export const services: Library[] = [
  aws,
  octokit,
  kubernetes,
  openAi,
  anthropic,
  ai,
  stripe,
  viem,
  trpc,
  apollo,
];
