import { isVetRule, vetRuleNames } from "../../transforms/rules.js";
import { explainReason, explainRule, listReasons, reasonIds } from "../report/explain.js";
import { choose } from "../settings/choices.js";
import { print } from "./terminal.js";

export async function runExplain(reason: string | undefined, color?: boolean): Promise<void> {
  if (reason === undefined) return print(listReasons());
  const [, file, line] = /^(.+?):(\d+)(?::\d+)?$/.exec(reason) ?? [];
  if (file) return (await import("./with-compiler.js")).explainSite({ file, line: Number(line) }, color);
  if (/[./\\]/.test(reason)) throw new Error(`give a line too, as in ${reason}:12`);
  const id = choose("reason", reason, [...reasonIds, ...vetRuleNames]);
  const { columns } = process.stdout;
  print(isVetRule(id) ? explainRule(id, columns) : explainReason(id, columns));
}
