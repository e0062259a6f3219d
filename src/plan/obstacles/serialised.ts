// Functions whose source text is sent to run elsewhere, where no import exists, and values that are cloned.
import { surroundingsOf } from "../../code-index/code-index.js";
import { isAssignTarget } from "../../code-index/constructions/construction.js";
import { stringified } from "../../code-index/constructions/mentions.js";
import { specifiersIn } from "../../code-index/origins/handlers.js";
import { allUsesOf } from "../../code-index/references.js";
import { calleeOf } from "../../code-index/types/inference.js";
import { some } from "../../collections/grouping.js";
import { weakMemo } from "../../collections/memo.js";
import {
  accessOn,
  ancestorOf,
  callOf,
  elementMethods,
  importedAs,
  isBinary,
  isClass,
  isObject,
  isWritten,
  literalText,
  mentionsName,
  nameOf,
  ownTerms,
  passedTo,
  rootOf,
  variableOf,
} from "../../facts/reading.js";
import type { Call, Entry, FileFacts, Func, Term, Variable } from "../../facts/terms.js";
import { cloners, keepingCalls, senders, sendingKeys, sendingPackageWords } from "../../known/senders.js";
import { packageNameIn, speaksOf } from "../../syntax/spelling.js";

function isAmong(rows: typeof senders, { callee }: Call): boolean {
  const { name = "default" } = importedAs(callee) ?? {};
  const owner = callee.kind === "member" ? nameOf(callee.object) : "";
  return rows.some(
    ({ calls, on }) => calls.has(name === "default" ? nameOf(callee) : name) && (on?.has(owner) ?? true),
  );
}

/** Whether a value is built to be cloned: as it is, inside a literal, or through a variable. */
export function isCloned(value: Term, seen = new Set<Variable>()): boolean {
  const { parent } = value;
  const call = passedTo(value)?.call;
  if (call) return isAssignTarget(value) ? isCloned(call, seen) : isAmong(cloners, call);
  if (parent?.kind === "entry") return isCloned(parent.parent!, seen);
  if (parent?.kind === "list" || parent?.kind === "choice") return isCloned(parent, seen);
  const holder = parent?.kind === "assignment" ? rootOf(parent.target) : parent;
  const variable = variableOf(holder);
  if (!variable || seen.size === seen.add(variable).size) return false;
  return variable.uses.some((use) => !isWritten(use) && isCloned(use, seen));
}

/** Whether a term is in a function that is sent, by whichever file. */
export function isSerialised(term: Term): boolean {
  return ancestorOf(term, (each) => each.kind === "function" && isSent(each)) !== undefined;
}

/** A file that sends a function, or makes text of it, has all the words of one of these phrases. */
const sendingWords = [
  ...senders.flatMap(({ calls, on = [""] }) =>
    [...calls].flatMap((call) => [...on].map((owner) => `${owner} ${call}`)),
  ),
  ...sendingKeys,
  ".toString",
  "String",
  "eval",
  "Worker",
  "Blob",
];

const isSent = weakMemo((fn: Func): boolean => {
  const { index } = surroundingsOf(fn);
  const entry = fn.parent?.kind === "entry" ? fn.parent : undefined;
  if (ownTerms(fn, () => true).some((term) => literalText(term) === "worklet")) return true;
  if (entry && isClass(entry.parent) && entry.role !== "field") return false;
  const maySend = (path: string): boolean => sendingWords.some((word) => index.hasWord(path, word));
  return (entry !== undefined && isSentOption(entry)) || some(allUsesOf(fn, maySend), serialises);
});

function serialises(use: Term): boolean {
  const { parent } = use;
  if (parent?.kind === "template" || isBinary(parent, "+")) return true;
  if (parent?.kind === "entry") return isSentOption(parent);
  const access = accessOn(use);
  if (access) return access.name === "toString" && callOf(access) !== undefined;
  const call = passedTo(use)?.call;
  return call !== undefined && (sends(call) || stringified(call) !== undefined);
}

/** A function among the options of a call that sends, or below one of MongoDB's operators such as `$function`. */
function isSentOption(option: Entry): boolean {
  const object = option.parent!;
  const call = passedTo(object)?.call;
  const isOperator = (term: Term | undefined): boolean =>
    term?.kind === "entry" && sendingKeys.has(term.name ?? "");
  return (
    isObject(object) &&
    (isOperator(option) || isOperator(object.parent) || (call !== undefined && sends(call)))
  );
}

const importsSender = weakMemo((file: FileFacts) =>
  specifiersIn(file).some((specifier) => speaksOf(packageNameIn(specifier) ?? "", sendingPackageWords)),
);

/** In a file that imports a sending package, any function that can't be read is taken to send. */
function sends(call: Call): boolean {
  const { callee, file } = call;
  const name = nameOf(callee);
  const runsHere = keepingCalls.has(name) || (elementMethods.has(name) && !mentionsName(callee, "locator"));
  return isAmong(senders, call) || (importsSender(file) && !runsHere && !calleeOf(callee));
}
