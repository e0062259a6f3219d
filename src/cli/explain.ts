import { explainReason, listReasons, reasonIds } from "../report/explain.js";
import { choose } from "../settings/choices.js";

export function runExplain(reason?: string): void {
  process.stdout.write(
    reason === undefined ? listReasons() : explainReason(choose("reason", reason, reasonIds)),
  );
}
