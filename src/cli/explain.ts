import { choose } from "../engine/choices.js";
import { explainReason, listReasons, reasonIds } from "../report/explain.js";

export function runExplain(reason?: string): void {
  process.stdout.write(
    reason === undefined ? listReasons() : explainReason(choose("reason", reason, reasonIds)),
  );
}
