// What a new link would show, or make other code do, that the program did not before.

import { type Gain, readerOf } from "../../code-index/links/readers.js";
import { type Inner, inputQuotedAt, secrecyOf } from "../../code-index/links/secrets.js";
import { termOf } from "../../module/module.js";
import type { Invocation } from "../../syntax/nodes.js";
import type { Outcome, Reach, TransformOptions } from "../site.js";

/** A finding as it is, or the reason why its links may not be made. `gains` are what they give the new error. */
export function unlessHarmful(
  finding: Outcome,
  inner: Inner[],
  gains: Gain[],
  options: TransformOptions & Reach,
): Outcome {
  const { node } = finding;
  if (finding.reason) return finding;
  const made = termOf(node as Invocation);
  const secrecy = inner.map((each) => secrecyOf(made, each, options.allowsRuntime)).find(Boolean);
  if (secrecy) return { node, ...secrecy };
  if (!options.linksDropped && inner.some(({ isShown }) => !isShown)) return { node, reason: "cut-message" };
  const [reader] = options.widen ? [] : gains.flatMap((gain) => readerOf(made, gain) ?? []);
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
