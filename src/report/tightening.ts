import type { Place } from "../code-index/code-index.js";
import { relativePath } from "../host/paths.js";
import type { TightenPlan } from "../plan/tighten/plan.js";
import { printable } from "./printable.js";
import { counted } from "./wording.js";

/** What `errmod tighten` did or would do, and what could still carry a text without its sentinel. */
export function formatTightening(
  { sentinels, rethrows, changes }: TightenPlan,
  cwd: string,
  isWritten: boolean,
): string {
  const block = (heading: string, places: readonly Place[]): string[][] => {
    const lines = new Set(places.map(({ path, line }) => `  ${relativePath(cwd, path)}:${line}`));
    return places.length > 0 ? [[heading, ...lines]] : [];
  };
  const [link, match] = isWritten ? ["Linked", "now matches"] : ["Would link", "would match"];

  const blocks = sentinels.flatMap(
    ({ name, predicate, linked, linkedBefore, strings, losesText, crossings, movedTo }) => [
      ...(movedTo
        ? [
            [
              `${name} ${isWritten ? "has moved" : "would move"} to ${relativePath(cwd, movedTo)}, and that package exports it. Build and release the two packages together.`,
            ],
          ]
        : []),
      ...block(`${link} ${counted(linked.length, "error")} to ${name}:`, linked),
      ...block(`Linked to ${name} already:`, linkedBefore),
      ...block(
        `Warning: other strings hold ${JSON.stringify(predicate.message)}. An error made from one is not linked to ${name}:`,
        strings,
      ),
      ...block(
        `Warning: an error that is cloned, or sent to another thread or process, loses its link to ${name}. Check whether these carry one:`,
        losesText ? crossings : [],
      ),
      [
        losesText
          ? `${name} ${match} by identity alone.`
          : (predicate.text ?? predicate.code ?? predicate.name)
            ? `${name} still matches by ${predicate.text ? "text" : predicate.name ? "name" : "code"} too. Run again without --keep-text to end that.`
            : `${name} matches by identity alone, as it did.`,
      ],
    ],
  );
  const ending = isWritten
    ? `Changed ${counted(changes.length, "file")}.`
    : `Would change ${counted(changes.length, "file")}.`;
  return [
    ...blocks,
    ...block(
      "Warning: these rethrows paste an error's text and drop the error, so no sentinel is found through them:",
      rethrows,
    ),
    [changes.length > 0 ? ending : "Nothing to change."],
  ]
    .map((lines) => `${lines.map(printable).join("\n")}\n`)
    .join("\n");
}
