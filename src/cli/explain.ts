import { isVetRule, vetRuleNames } from "../../transforms/rules.js";
import { explainReason, explainRule, listReasons, reasonIds } from "../report/explain.js";
import { choose } from "../settings/choices.js";
import { print } from "./terminal.js";

export function runExplain(reason?: string): void {
  if (reason === undefined) return print(listReasons());
  const id = choose("reason", reason, [...reasonIds, ...vetRuleNames]);
  const { columns } = process.stdout;
  print(isVetRule(id) ? explainRule(id, columns) : explainReason(id, columns));
}
