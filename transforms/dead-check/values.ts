// Checks of a field or a text that nothing can pass.
import { answerOf } from "../../src/code-index/arrivals/answers.js";
import { allArrivals, arrivalsAt, flowAt } from "../../src/code-index/arrivals/arrivals.js";
import { mayReach } from "../../src/code-index/arrivals/fate.js";
import { type Raised, valueShown } from "../../src/code-index/arrivals/raised.js";
import { allOf, anyOf, type Question, questionsIn } from "../../src/code-index/checks/condition.js";
import { conditionAt, conditionOf } from "../../src/code-index/checks/read-condition.js";
import { isEquality } from "../../src/code-index/checks/searches.js";
import { namedConstant } from "../../src/code-index/constructions/status.js";
import { type Edit, replace } from "../../src/edits/edit.js";
import type { Reach } from "../../src/edits/site.js";
import { styleOf } from "../../src/edits/style.js";
import { conditionAround, variableOf } from "../../src/facts/reading.js";
import { abortNames, tellingFields } from "../../src/known/statuses.js";
import { moduleOf, nodeOf } from "../../src/module/module.js";
import { ts } from "../../src/syntax/compiler.js";
import type { Asking } from "../askings.js";
import { branchOf, isMissed, missesOf, passingOf, wantsOf, wantsOnlyText } from "../blindness.js";
import { placeName } from "../gains.js";
import { capitalised, insteadOf, related, theError, wayOf } from "../proof.js";
import { type Finding, hasOwnBranch } from "./finding.js";

/** What a check might have meant to ask. */
interface Guess {
  wanted: Question;
  meant: Question;
}

function guessesFor(wanted: Question): Guess[] {
  const of = (meant: Question[]): Guess[] => meant.map((each) => ({ wanted, meant: each }));
  if (wanted.kind === "text")
    return wanted.texts && (wanted.at || wanted.casing === "kept")
      ? of([{ kind: "text", texts: wanted.texts }])
      : [];
  if (wanted.kind !== "field") return [];
  const { field, values = [] } = wanted;
  if (field === "message") return of([{ kind: "text", texts: values.map(String) }]);
  const aborts = values.some((each) => abortNames.has(String(each))) ? [...abortNames] : [];
  return of([
    ...tellingFields.filter((other) => other !== field).map((other) => ({ ...wanted, field: other })),
    ...aborts.map((name): Question => ({ kind: "field", field: "name", values: [name] })),
    ...(field === "name" ? values.map((key): Question => ({ kind: "class", key: String(key) })) : []),
  ]);
}

/** An error arrives that has the value in another field, goes by another name, or has nearly the text. */
export function nearMiss(asking: Asking, reach: Reach): Finding | undefined {
  const guesses = wantsOf(asking.asked).flatMap(guessesFor);
  if (guesses.length === 0 || passingOf(asking).some(({ origin }) => !origin.isComputed)) return undefined;
  const fits = ({ meant }: Guess, raised: Raised): boolean =>
    answerOf(meant, raised) === true || (meant.kind === "class" && meant.key === raised.label);
  // A class is known here only by its name, which no question asks for.
  const candidates = guesses.some(({ meant }) => meant.kind === "class")
    ? allArrivals(asking.error, [flowAt(asking.error)])
    : arrivalsAt(asking.error, { asked: anyOf(guesses.map(({ meant }) => meant)), isSure: true });
  const arrivals = candidates.filter(
    (each) =>
      each.wraps.length === 0 && !each.isDoubtful && guesses.some((guess) => fits(guess, each.origin)),
  );
  const miss = arrivals.find((each) => isMissed(each, asking));
  if (!miss) return undefined;
  const { wanted, meant } = guesses.find((guess) => fits(guess, miss.origin))!;
  const { origin } = miss;
  const [has, advice] = describe(wanted, meant, origin);
  const isSure = arrivals.every((each) => fits({ wanted, meant }, each.origin));
  return {
    edits: isSure ? editsFor(asking, meant, origin) : undefined,
    problem: {
      message: `${capitalised(theError(origin))} from ${placeName(origin, reach)} ${has}.`,
      related: [...wayOf(flowAt(asking.error), miss, reach), ...insteadOf(asking, miss, reach)],
    },
    detail: advice,
  };
}

function describe(wanted: Question, meant: Question, raised: Raised): [has: string, advice: string] {
  if (meant.kind === "class")
    return [
      `has the name ${JSON.stringify(raised.fields.get("name") ?? "Error")}`,
      "Test for the class, or give it its `name`.",
    ];
  if (meant.kind !== "field") return [`says ${textShown(raised)}`, "Search for the text as it is thrown."];
  const [value] = meant.values!;
  return "values" in wanted && wanted.values!.includes(value!)
    ? [`has that value in \`${meant.field}\``, `Test \`${meant.field}\`.`]
    : [`has the name "${value}"`, `Test for the name "${value}".`];
}

function textShown({ fields }: Raised): string {
  const message = fields.get("message");
  return message === undefined || message instanceof RegExp ? "another text" : valueShown(message);
}

/** A lone comparison of one field with one constant gets the right field, or the right name. */
function editsFor({ test, error }: Asking, meant: Question, raised: Raised): Edit[] | undefined {
  if (meant.kind !== "field" || !isEquality(test) || test.left.kind !== "member") return undefined;
  const { left, right } = test;
  const access = nodeOf(left);
  const isLone = questionsIn(
    allOf([conditionAt(test, error), conditionOf(conditionAround(test), error)]),
  ).every((each) => each.kind !== "has");
  if (!isLone || left.object !== error || !ts.isPropertyAccessExpression(access) || !answerOf(meant, raised))
    return undefined;
  const [value] = meant.values!;
  if (value !== namedConstant(right)) {
    const { quote } = styleOf(access);
    return left.name === "name" ? [replace(nodeOf(right), `${quote}${value}${quote}`)] : undefined;
  }
  // The compiler may not know any other field of the error's type.
  const type = error.cast ?? variableOf(error)?.type;
  const isUntyped = !moduleOf(test).isChecked() || (type?.kind === "type" && type.form === "any");
  return isUntyped || (meant.field === "name" && !error.cast)
    ? [replace(access.name, meant.field.replaceAll(".", "?."))]
    : undefined;
}

/** Of more texts than this, a report names the first. */
const textsNamed = 5;

/** All the texts that can arrive are the project's own, and none has what is searched for. */
export function staleText(asking: Asking, reach: Reach): Finding | undefined {
  const { test, error } = asking;
  const asked = branchOf(asking);
  if (
    !wantsOnlyText(asking) ||
    !hasOwnBranch(asking) ||
    missesOf(asking).length > 0 ||
    passingOf({ ...asking, asked }).length > 0
  )
    return undefined;
  const arrivals = allArrivals(error, [flowAt(error)]).filter(
    (each) => each.wraps.length === 0 && !each.origin.unread && mayReach(test, error, each),
  );
  const unclaimed = arrivals.filter((each) => isMissed(each, asking));
  if (unclaimed.length === 0 || arrivals.some(({ origin }) => origin.library)) return undefined;
  return {
    problem: {
      message: "It matches none of the texts that are thrown on the way to it.",
      related: [
        ...unclaimed
          .slice(0, textsNamed)
          .map(({ origin }) => related(origin, `This says ${textShown(origin)}.`, reach)),
        ...insteadOf(asking, unclaimed[0]!, reach),
      ],
    },
    detail: "Search for the text as it is thrown, or give the error a class or a code and test that.",
  };
}
