// What the surroundings of a site rule out.

import { keepsDataInCause, printsCause } from "../../code-index/classes/argument-use.js";
import { constructionOf } from "../../code-index/constructions/construction.js";
import type { Link } from "../../edits/edit.js";
import type { ReasonId } from "../../edits/reasons.js";
import type { Outcome } from "../../edits/site.js";
import { moduleOf, termOf } from "../../module/module.js";
import { whyNoRuntime } from "../../project/runtime/homes.js";
import type { Workspace } from "../../project/workspace.js";
import { ts } from "../../syntax/compiler.js";
import { withoutRuntime } from "../plain-forms.js";
import { isCloned } from "./cloning.js";
import { expectationOf } from "./expectations.js";
import { isInMockFactory, isSandboxedPreload } from "./sandboxes.js";
import { isSerialised } from "./serialised.js";

/** A finding as it is if its code can call the runtime. If not, its form that needs only the language, or a reason. */
export function withinReach(finding: Outcome, workspace: Workspace): Outcome {
  const { node, edits = [], links = [] } = finding;
  if (finding.reason || edits.length + links.length === 0) return finding;
  // A cause that can't be cloned would make the call throw.
  if (constructionOf(termOf(node)) && isCloned(node as ts.Expression)) return { node, reason: "cloned" };
  if (links.length > 0 && ts.isNewExpression(node) && keepsDataInCause(termOf(node.expression)))
    return { node, reason: "other-cause", detail: "The class's `cause` is typed as data." };
  if (links.length > 0 && ts.isNewExpression(node) && printsCause(termOf(node.expression)))
    return { node, reason: "message-from-cause" };
  const made = constructionOf(termOf(node));
  const test = made && expectationOf(made, workspace);
  if (test)
    return { node, reason: "compared-in-test", detail: `See ${workspace.nameOf(test.path)}:${test.line}.` };
  if (links.some((link) => outdatesApiReport(link, workspace)))
    return withinReach(
      { ...finding, links: links.map((link) => ({ ...link, given: undefined })) },
      workspace,
    );
  const reason = obstacleAt(node, workspace);
  if (!reason) return finding;
  const cause = whyNoRuntime(moduleOf(node).path, workspace);
  const detail = cause?.reason === reason && cause.file ? `See ${workspace.nameOf(cause.file)}.` : undefined;
  return withoutRuntime(finding) ?? { node, reason, detail };
}

/** Whether a link gives a parameter to a class that a stored report of API Extractor declares. */
function outdatesApiReport({ given }: Link, { packageOf, textOf }: Workspace): boolean {
  return (given?.classes ?? []).some(
    ({ kind, path, name }) =>
      kind === "option" &&
      packageOf(path)
        .files()
        .some((file) => file.endsWith(".api.md") && textOf(file).includes(`class ${name}`)),
  );
}

/** Why code at `node` can't call the runtime, if it can't. */
export function obstacleAt(node: ts.Node, workspace: Workspace): ReasonId | undefined {
  if (isSerialised(node)) return "serialised";
  if (isInMockFactory(node) || isSandboxedPreload(moduleOf(node))) return "sandboxed";
  return whyNoRuntime(moduleOf(node).path, workspace)?.reason;
}
