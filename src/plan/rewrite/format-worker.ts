// oxfmt answers asynchronously, and jscodeshift and linters want edits at once. So it runs here, in a thread.
import { runAsWorker } from "synckit";

runAsWorker(
  async (path: string, text: string, options: Record<string, unknown>): Promise<string | undefined> => {
    const { format } = await import("oxfmt");
    const { code, errors } = await format(path, text, options);
    return errors.length === 0 ? code : undefined;
  },
);
