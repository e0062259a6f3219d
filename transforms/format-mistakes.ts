import { printedErrorOf } from "../src/code-index/checks/error-text.js";
import { constantText } from "../src/code-index/constants.js";
import { mentionsIn } from "../src/code-index/constructions/mentions.js";
import { piecesOf } from "../src/code-index/constructions/message.js";
import { isError } from "../src/code-index/origins/origins.js";
import { isString } from "../src/code-index/types/inference.js";
import { replace, spanOf } from "../src/edits/edit.js";
import { errorArgument } from "../src/edits/links/links.js";
import { wrappingFormat } from "../src/edits/links/wrapping-format.js";
import type { Outcome } from "../src/edits/site.js";
import { nodeOf, termOf } from "../src/module/module.js";
import { render } from "../src/runtime/core/errorf.js";
import { ts } from "../src/syntax/compiler.js";
import { memberOf } from "../src/syntax/nodes.js";

/** What is wrong with an `errorf` call, and the edit for it if only one is right. */
export interface Mistake extends Pick<Outcome, "edits" | "links"> {
  message: string;
  /** It prints an error's text where it was to link that error. */
  isOfText: boolean;
}

export function mistakeIn(node: ts.CallExpression): Mistake | undefined {
  const [format, ...operands] = node.arguments;
  if (!format || node.arguments.some(ts.isSpreadElement)) return undefined;
  const found = (message: string, fix?: Pick<Outcome, "edits" | "links">): Mistake => ({
    message,
    isOfText: true,
    ...fix,
  });
  const text = constantText(termOf(format));
  if (text === undefined) {
    if (!mentionsIn(termOf(format), true).some(({ verdict }) => verdict === "error")) return undefined;
    const pieces = piecesOf(termOf(format));
    const hasVerbs =
      operands.length > 0 || pieces.some((piece) => typeof piece === "string" && piece.includes("%"));
    const fixed = hasVerbs ? undefined : wrappingFormat(pieces, node);
    return found(
      "An error's text is pasted into the format, so the error is not linked and any `%` in it is read as a verb.",
      fixed && { links: [{ ...spanOf(node), inner: [], format: fixed }] },
    );
  }

  // The runtime itself is asked, with a stand-in for each operand that tells its place.
  const { message, wrapped } = render(
    text,
    operands.map((operand, at) => (isString(termOf(operand)) ? String(at) : at)),
  );
  const mistake = text.includes("%%!") ? undefined : /%!(.?)\((\w+)/u.exec(message);
  if (mistake) return { message: describeMistake(mistake[1]!, mistake[2]!), isOfText: false };
  const texts = wrapped
    .map((at) => operands[Number(at)]!)
    .filter((operand) => isString(termOf(operand)) || memberOf(operand)?.name === "message");
  if (texts.length === 0) return undefined;
  const edits = texts.flatMap((operand) => {
    const source = printedErrorOf(termOf(operand));
    return source && source.form !== "string" && !source.local && isError(source.error)
      ? replace(operand, ...errorArgument(nodeOf(source.error)))
      : [];
  });
  // A text that is no error's, such as a thrown string, may be wrapped on purpose.
  const isOfError = texts.some((operand) => mentionsIn(termOf(operand), true).length > 0);
  return isOfError
    ? found(
        "`%w` is given an error's text, and can link only the error itself.",
        edits.length === texts.length ? { edits } : undefined,
      )
    : undefined;
}

/** What one of the runtime's markers, such as `%!w(MISSING)`, means. */
function describeMistake(verb: string, marker: string): string {
  const meanings: Record<string, string> = {
    EXTRA: "`errorf` is given more operands than its format has verbs.",
    MISSING: `\`%${verb}\` has no operand.`,
    NOVERB: "The format ends in a `%`. Write `%%` for that sign.",
    BADINDEX: `The index of \`%${verb}\` names no operand.`,
  };
  return (
    meanings[marker] ??
    (verb === "d"
      ? "`%d` is given a text."
      : `\`%${verb}\` is no verb. The verbs are \`%w\`, \`%s\`, \`%v\`, \`%d\` and \`%q\`.`)
  );
}
