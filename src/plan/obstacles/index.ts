// What the surroundings of a site rule out.

import { keepsDataInCause, printsCause } from "../../code-index/classes/argument-use.js";
import type { Limits } from "../../code-index/classes/requests.js";
import { constructionOf } from "../../code-index/constructions/construction.js";
import type { Link } from "../../edits/edit.js";
import { ignoresIn } from "../../edits/ignores.js";
import type { ReasonId } from "../../edits/reasons.js";
import type { Outcome } from "../../edits/site.js";
import type { Term } from "../../facts/terms.js";
import { moduleOf, nodeOf, termOf } from "../../module/module.js";
import { whyNoRuntime } from "../../project/runtime/homes.js";
import type { Workspace } from "../../project/workspace.js";
import { maySuppress, suppressionAt } from "../../syntax/lines.js";
import { withoutRuntime } from "../plain-forms.js";
import { expectationOf } from "./expectations.js";
import { isInMockFactory, isSandboxedPreload } from "./sandboxes.js";
import { isCloned, isSerialised } from "./serialised.js";

/** A finding as it is if its code can call the runtime. If not, its form that needs only the language, or a reason. */
export function withinReach(finding: Outcome, workspace: Workspace): Outcome {
  const { node, edits = [], links = [] } = finding;
  if (finding.reason || edits.length + links.length === 0) return finding;
  const term = termOf(node);
  const made = constructionOf(term);
  // A cause that can't be cloned would make the call throw.
  if (made && isCloned(term)) return { node, reason: "cloned" };
  const linked = links.length > 0 && made?.call.isNew ? made.call.callee : undefined;
  if (linked && keepsDataInCause(linked))
    return { node, reason: "other-cause", detail: "The class's `cause` is typed as data." };
  if (linked && printsCause(linked)) return { node, reason: "message-from-cause" };
  const test = made && expectationOf(made, workspace);
  if (test)
    return { node, reason: "compared-in-test", detail: `See ${workspace.nameOf(test.path)}:${test.line}.` };
  if (links.some((link) => outdatesApiReport(link, workspace)))
    return withinReach(
      { ...finding, links: links.map((link) => ({ ...link, given: undefined })) },
      workspace,
    );
  const reason = obstacleAt(term, workspace);
  if (!reason) return finding;
  const cause = whyNoRuntime(term.file.path, workspace);
  const detail = cause?.reason === reason && cause.file ? `See ${workspace.nameOf(cause.file)}.` : undefined;
  return withoutRuntime(finding) ?? { node, reason, detail };
}

/** Whether a link gives a parameter to a class that a stored report of API Extractor declares. */
function outdatesApiReport({ given }: Link, { packageOf, textOf }: Workspace): boolean {
  return (given?.classes ?? []).some(
    ({ gains, path, name }) =>
      gains &&
      packageOf(path)
        .files()
        .some((file) => file.endsWith(".api.md") && textOf(file).includes(`class ${name}`)),
  );
}

/** Why the code at a term can't call the runtime, if it can't. */
export function obstacleAt(term: Term, workspace: Workspace): ReasonId | undefined {
  if (isSerialised(term)) return "serialised";
  if (isInMockFactory(term) || isSandboxedPreload(term.file)) return "sandboxed";
  return whyNoRuntime(term.file.path, workspace)?.reason;
}

/** What the index has to ask of the comments and the surroundings of a class. */
export function limitsIn(workspace: Workspace): Pick<Limits, "hasRuntime" | "isIgnored" | "isExcused"> {
  const mayHaveDirective = ({ file }: Term): boolean =>
    ["errmod-ignore", "preserve-caught-error"].some((word) => workspace.index.hasWord(file.path, word));
  return {
    hasRuntime: (term) => !obstacleAt(term, workspace),
    isIgnored(term) {
      const ignores = mayHaveDirective(term) ? ignoresIn(moduleOf(term).tree) : undefined;
      return (
        ignores !== undefined && (ignores.of(nodeOf(term)) !== undefined || ignores.waivesCause(nodeOf(term)))
      );
    },
    isExcused: (call) =>
      workspace.shows(call.file.path, maySuppress) && suppressionAt(nodeOf(call)) !== undefined,
  };
}
