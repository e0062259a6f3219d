// What a new link would show, or make other code do, that the program did not before.

import { holdsRequest } from "../../code-index/links/contents.js";
import { type Gain, readerOf } from "../../code-index/links/readers.js";
import { inputQuotedAt, secretIn } from "../../code-index/links/secrets.js";
import type { Term } from "../../facts/terms.js";
import { termOf } from "../../module/module.js";
import type { Invocation } from "../../syntax/nodes.js";
import type { Outcome, Reach, Refusal, TransformOptions } from "../site.js";

/** An error that is to be linked. */
export interface Inner {
  /** Where it was caught, if that is known. */
  handler?: Term;
  /** The new error shows all of its message already. */
  isShown: boolean;
}

/** A finding as it is, or the reason why its links may not be made. `gains` are what they give the new error. */
export function unlessHarmful(
  finding: Outcome,
  inner: Inner[],
  gains: Gain[],
  options: TransformOptions & Reach,
): Outcome {
  const { node } = finding;
  if (finding.reason) return finding;
  const leak = leakOf(inner, options);
  if (leak) return { node, ...leak };
  const [reader] = options.widen
    ? []
    : gains.flatMap((gain) => readerOf(termOf(node as Invocation), gain) ?? []);
  if (reader) {
    const place = `${options.nameOf(reader.path)}:${reader.line}`;
    const detail = reader.library ? `${reader.library} would follow it. See ${place}.` : `See ${place}.`;
    return { node, reason: "link-is-read", detail };
  }
  const quotes = inner
    .map(({ handler, isShown }) => (isShown ? undefined : inputQuotedAt(handler)))
    .find(Boolean);
  return quotes ? { ...finding, quotes } : finding;
}

function leakOf(inner: Inner[], { linksDropped, allowsRuntime }: Reach): Refusal | undefined {
  const unshown = inner.filter(({ isShown }) => !isShown);
  if (unshown.length > 0 && !linksDropped) return { reason: "cut-message" };
  const secret = unshown.map(({ handler }) => secretIn(handler)).find(Boolean);
  if (secret) return { reason: "secret", detail: secret };
  return !allowsRuntime && inner.some(({ handler }) => holdsRequest(handler))
    ? {
        reason: "secret",
        detail: "It holds a request, a query or a command, and only the runtime can seal that.",
      }
    : undefined;
}
