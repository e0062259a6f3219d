// The libraries whose calls have a form of their own.
import { methodCallOf, nameOf, pathOf } from "../../../facts/reading.js";
import type { Call, Term } from "../../../facts/terms.js";
import { drizzle } from "../../../known/libraries/databases.js";
import type { Library } from "../../../known/libraries/rows.js";
import { octokit, octokitGroups } from "../../../known/libraries/services.js";
import { entriesOf } from "../../classes/slots.js";
import { constantText } from "../../constants.js";
import { calleeOf } from "../../types/inference.js";

export function libraryByForm(call: Call): Library | undefined {
  return isDrizzleQuery(call) ? drizzle : isOctokitRequest(call) ? octokit : undefined;
}

/** As `github.repos.get({ owner, repo })` is. */
function isOctokitRequest({ callee, args }: Call): boolean {
  if (callee.kind !== "member" || callee.object.kind !== "member" || !octokitGroups.has(callee.object.name))
    return false;
  const keys = args.flatMap(entriesOf).map(([key]) => key);
  return ["owner", "repo"].every((key) => keys.includes(key)) && !calleeOf(callee);
}

/** Other query builders have these methods too, but name their tables by strings. */
function isDrizzleQuery(call: Call): boolean {
  const steps: string[] = [];
  let owner: Term = call;
  for (let method; (method = methodCallOf(owner)); owner = method.object) {
    const [first] = method.args;
    steps.unshift(
      method.name +
        (first && pathOf(first) !== undefined && constantText(first) === undefined ? "(table)" : ""),
    );
  }
  const isDatabase = /(^|\.)(db|tx|trx|database|\w+D[bB])(\.query\.\w+)?$/.test(pathOf(owner) ?? "");
  const [query] = call.args;
  return (
    /(^| )(insert\(table\) values|update\(table\) set|delete\(table\) where|select\S* from\(table\))/.test(
      steps.join(" "),
    ) ||
    (isDatabase &&
      (/^find(First|Many)\b/.test(steps[0] ?? "")
        ? pathOf(owner)!.includes(".query.")
        : steps[0] === "execute" && query?.kind === "call" && nameOf(query.callee) === "sql"))
  );
}
