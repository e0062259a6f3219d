// `fetch`, and the clients for any HTTP server.
import { names } from "../names.js";
import {
  aborts,
  anyStatus,
  fetchCauses,
  fetchFailed,
  networkCode,
  networkError,
  otherError,
  refusal,
  syntaxError,
  systemCode,
  varying,
} from "./common.js";
import type { Chain, Known, Library, Row, Wrapper } from "./rows.js";

const abortedBy = names("signal");
const failedFetch: Chain = { errors: fetchCauses, wrappers: [fetchFailed] };

// Bun's fetch keeps the code on the outer error, and so does node-fetch.
const ofNode = { notBeside: names("@types/bun bun-types isomorphic-fetch"), abortedBy };

const cutBody: Chain = {
  errors: [
    {
      ...networkError,
      fields: { name: undefined, code: /^(ECONNRESET|ETIMEDOUT|UND_ERR_(SOCKET|BODY_TIMEOUT))$/ },
      says: /ECONNRESET|ETIMEDOUT|other side closed/i,
    },
  ],
  wrappers: [{ ...fetchFailed, fields: { message: "terminated", cause: undefined } }],
};

const fetch: Library = {
  name: "fetch",
  packages: ["", "undici"],
  rows: [
    { ...ofNode, calls: /^\.fetch$/, wrapped: [failedFetch], bare: [...aborts, refusal] },
    {
      ...ofNode,
      name: "body",
      calls: /^\.fetch\(\)(\.clone\(\))?\.(text|arrayBuffer|blob|bytes|formData)$/,
      wrapped: [cutBody],
      bare: [...aborts, refusal],
    },
    {
      ...ofNode,
      name: "JSON body",
      calls: /^\.fetch\(\)(\.clone\(\))?\.json$/,
      wrapped: [cutBody],
      bare: [...aborts, syntaxError, refusal],
    },
  ],
};

const response = { response: undefined, "response.status": anyStatus };

const kyRow: Row = {
  // `ky(url).json()` rejects as the request does.
  calls:
    /^(\.KyInstance\(\))?(\.(create|extend)\(\))*(\.(get|post|put|patch|head|delete))?(\(\)\.(json|text|arrayBuffer|blob|bytes|formData))?$/,
  abortedBy,
  bare: [
    { ...varying, classes: ["HTTPError", "KyError"], fields: response },
    { ...varying, classes: ["TimeoutError", "KyError"] },
    ...aborts,
    {
      ...otherError,
      mayBe: /^(Type|Range|Syntax|SchemaValidation|ForceRetry|Ky|Network)Error$/,
      fields: { name: undefined },
    },
  ],
};

const ky: Library = {
  name: "ky",
  packages: ["ky"],
  holdsInput: true,
  quotes: "URL",
  hooks: names("beforeRequest beforeRetry beforeError afterResponse parseJson"),
  rows: [
    {
      ...kyRow,
      name: "2",
      since: "2",
      wrapped: [
        {
          errors: fetchCauses,
          wrappers: [fetchFailed, { ...varying, classes: ["NetworkError", "KyError"], hasText: false }],
        },
      ],
    },
    { ...kyRow, wrapped: [failedFetch] },
  ],
};

const fetchError: Wrapper = { ...varying, classes: ["FetchError"], hasText: true };

const ofetch: Library = {
  name: "ofetch",
  packages: ["ofetch"],
  holdsInput: true,
  quotes: "URL",
  hooks: names("onRequest onRequestError onResponse onResponseError parseResponse"),
  rows: [
    {
      since: "1.3.2",
      calls: /^\.(ofetch|\$fetch|\$Fetch\(\))(\.create\(\))*(\.raw)?$/,
      abortedBy: names("signal timeout"),
      wrapped: [
        { errors: fetchCauses, wrappers: [fetchFailed, fetchError] },
        { errors: aborts, wrappers: [fetchError] },
      ],
      bare: [
        { ...fetchError, fields: { ...response, status: anyStatus, statusCode: anyStatus, data: undefined } },
        // The body is read outside its own handler.
        { ...otherError, fields: { name: undefined, code: /^\d+$/ } },
      ],
    },
  ],
};

const axiosError = (fields: Known["fields"]): Known => ({
  ...varying,
  classes: ["AxiosError"],
  isSerialisable: true,
  fields: { isAxiosError: undefined, config: undefined, request: undefined, ...fields },
});

const answered = { ...response, "response.data": undefined, status: anyStatus };

const axiosErrors: Known[] = [
  axiosError({
    ...answered,
    code: /^ERR_BAD_(REQUEST|RESPONSE)$/,
    message: /^Request failed with status code \d+$/,
  }),
  { ...axiosError({ code: /^(ECONNABORTED|ETIMEDOUT)$/ }), says: /timeout/i },
  {
    ...axiosError({ code: "ERR_CANCELED" }),
    classes: ["CanceledError", "AxiosError", "Cancel"],
  },
  {
    ...axiosError({ ...answered, name: undefined, code: systemCode }),
    label: "another AxiosError",
    isVague: true,
  },
  otherError,
];

const axiosCalls =
  /^(\.(Axios(Instance|Static)?\(\)|HttpService\(\)\.axiosRef))?(\.create\(\))*(\.(request|get|delete|head|options|(post|put|patch)(Form)?))?$/;

const axios: Library = {
  name: "axios",
  packages: ["axios", "@nestjs/axios"],
  holdsInput: true,
  hooks: names("interceptors transformRequest transformResponse"),
  plugins: /^axios-|-axios$/,
  rows: [
    {
      name: "fetch adapter",
      since: { axios: "1.7" },
      calls: axiosCalls,
      option: ["adapter", "fetch"],
      wrapped: [
        {
          errors: fetchCauses,
          wrappers: [{ ...axiosError({ code: "ERR_NETWORK", message: "Network Error" }), hasText: false }],
        },
      ],
      bare: axiosErrors,
    },
    // In Node it copies the network's code, name and message outward. In a browser it is told none.
    {
      calls: axiosCalls,
      bare: [
        { ...axiosError({ name: undefined, code: networkCode }), says: networkError.says },
        axiosError({ code: "ERR_NETWORK", message: "Network Error" }),
        ...axiosErrors,
      ],
    },
  ],
};

const gotError = (name: string, fields: Known["fields"]): Known => ({
  ...varying,
  classes: [name, "RequestError"],
  fields,
});

const gotResponse = { response: undefined, "response.statusCode": anyStatus };

const got: Library = {
  name: "got",
  packages: ["got"],
  holdsInput: true,
  quotes: "URL",
  hooks: names("beforeRequest beforeRedirect beforeRetry beforeError afterResponse parseJson"),
  rows: [
    {
      calls:
        /^(\.got|\.Got\(\))?(\.extend\(\))*(\.(get|post|put|patch|head|delete))?(\(\)\.(json|text|buffer))?$/,
      bare: [
        gotError("HTTPError", { ...gotResponse, code: "ERR_NON_2XX_3XX_RESPONSE" }),
        { ...gotError("RequestError", { code: networkCode }), says: networkError.says },
        gotError("TimeoutError", { code: "ETIMEDOUT" }),
        {
          ...gotError("RequestError", { ...gotResponse, name: undefined, code: /^[A-Z\d_]+$/ }),
          label: "another RequestError",
          mayBe: /^(Parse|Read|Upload|Cache|MaxRedirects|Retry|Abort|Cancel|Timeout)Error$/,
          isVague: true,
        },
        otherError,
      ],
    },
  ],
};

export const httpClients: Library[] = [
  fetch,
  ky,
  ofetch,
  axios,
  got,
  { name: "superagent", packages: ["superagent"], holdsInput: true },
  { name: "request", packages: ["request"], holdsInput: true },
  { name: "node-fetch", packages: ["node-fetch"], quotes: "URL" },
];
