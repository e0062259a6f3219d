// oxfmt answers asynchronously, and jscodeshift and linters want edits at once. So it runs here, in a thread.
import { type MessagePort, workerData } from "node:worker_threads";

const { port, answered } = workerData as { port: MessagePort; answered: Int32Array };

async function formatted(
  path: string,
  text: string,
  options: Record<string, unknown>,
): Promise<string | undefined> {
  try {
    const { format } = await import("oxfmt");
    const { code, errors } = await format(path, text, options);
    return errors.length === 0 ? code : undefined;
  } catch {
    return undefined;
  }
}

let last = Promise.resolve();

port.on("message", (request: Parameters<typeof formatted>) => {
  last = last.then(async () => {
    port.postMessage(await formatted(...request));
    Atomics.add(answered, 0, 1);
    Atomics.notify(answered, 0);
  });
});
