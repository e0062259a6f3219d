import { explainReason, listReasons, reasonIds } from "../report/explain.js";
import { choose } from "../settings/choices.js";
import { print } from "./terminal.js";

export function runExplain(reason?: string): void {
  print(
    reason === undefined
      ? listReasons()
      : explainReason(choose("reason", reason, reasonIds), process.stdout.columns),
  );
}
