// Prints, as JSON, what each output makes of each failure under each form of link.
import { randomUUID } from "node:crypto";
import { errorf, join, seal, unwrap, wrap } from "../../../dist/runtime/index.js";
import { failingCalls } from "./calls.js";
import { outputs } from "./outputs.js";
import { startServers } from "./servers.js";

class AppError extends Error {
  constructor(message, { cause }) {
    super(message, { cause: seal(cause) });
  }
}

const links = {
  bare: (e) => new Error(`sync: ${e.message}`, { cause: e }),
  errorf: (e) => errorf("sync: %w", e),
  seal: (e) => new Error(`sync: ${e.message}`, { cause: seal(e) }),
  wrap: (e) => wrap(new TypeError(`sync: ${e.message}`), e),
  join: (e) => join(e, new Error("another")),
  class: (e) => new AppError(`sync: ${e.message}`, { cause: e }),
  "two levels": (e) => errorf("job: %w", new Error(`sync: ${e.message}`, { cause: e })),
};

const secret = randomUUID();
const results = [];
for (const [call, run] of Object.entries(failingCalls(secret, await startServers(secret)))) {
  const error = await Promise.resolve()
    .then(run)
    .then(
      () => undefined,
      (reason) => reason,
    );
  if (!(error instanceof Error)) throw new Error(`${call} did not fail`);
  const signs = {
    class: [error.constructor.name, error.name],
    code: [String(error.code ?? "")],
    frame: [/\n +at .*?(\w+(\.[cm]?js)?:\d+:\d+)/.exec(error.stack)[1]],
  };
  for (const [link, make] of Object.entries(links))
    for (const [output, print] of Object.entries(outputs)) {
      const result = { call, link, output };
      try {
        const text = await print(make(error));
        result.leaks = text.includes(secret);
        result.shows = Object.keys(signs).filter((key) => signs[key].some((sign) => text.includes(sign)));
        if (output === "Sentry") result.linked = JSON.parse(text)[1][0][1].exception.values.length;
      } catch (failure) {
        result.crash = String(failure);
      }
      results.push(result);
    }
  if (unwrap(links.errorf(error)) !== error) throw new Error(`${call} is lost`);
}
process.stdout.write(JSON.stringify(results), () => process.exit());
