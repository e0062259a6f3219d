// What becomes of an error's text. After a search of the whole tree, that may not be the text which matched.
import {
  accessOn,
  ancestorOf,
  callOf,
  contains,
  globalName,
  isBinary,
  isCondition,
  isUnary,
  isWritten,
  literalText,
  nameOf,
  passedTo,
  rootOf,
  sameValue,
  valuesOf,
  variableOf,
} from "../../facts/reading.js";
import type { Call, Code, Member, Term } from "../../facts/terms.js";
import {
  askingVerbs,
  capturingMethods,
  cuttingMethods,
  messageWords,
  parsingVerbs,
  printingCalls,
  publicWords,
  searchingMembers,
  showingCalls,
  showingVerbs,
  textMembers,
} from "../../known/texts.js";
import { wordsOf } from "../../syntax/spelling.js";
import { knownClass } from "../classes/outside.js";
import { constructionOf } from "../constructions/construction.js";
import { mentionsIn } from "../constructions/mentions.js";
import { runtimeCallName } from "../definitions.js";
import { isLogger } from "../links/logging.js";
import { isAmong, usesIn } from "./branches.js";
import { savedUsesIn, takerOf, usesAmong } from "./needs.js";

type Use = "parses" | "shows" | undefined;

/** What some code does with an error, its message and the variables that hold that. Uses in `replaced` are about to go. */
export function textUsesIn(code: readonly Code[], error: Term, replaced: readonly Term[] = []): Use[] {
  if (code.length === 0) return [];
  // A link is no use of the text, and may have been added by an earlier run.
  const isLink = (use: Term): boolean => {
    const call = takerOf(use);
    return call !== undefined && (call.isNew || runtimeCallName(call) === "wrap");
  };
  const isText = (use: Term): boolean =>
    mentionsIn(use, true).some(
      (each) =>
        each.local && each.error && sameValue(each.error, error) && textMembers.has(each.field ?? "message"),
    );
  const fates = (uses: Term[], way: Pick<Way, "isText">): Use[] =>
    uses
      .filter((use) => !isAmong(replaced, use))
      .map((use) => follow(use, { ...way, isCut: false, seen: new Set() }));
  return [
    ...fates(
      usesIn(code, error).filter((use) => !isLink(use)),
      { isText: false },
    ),
    ...fates(savedUsesIn(code, variableOf(rootOf(error))?.uses ?? []).filter(isText), { isText: true }),
  ];
}

export function writesMessage(code: readonly Code[], error: Term): boolean {
  return usesIn(code, error).some((use) => {
    const [access, call] = [accessOn(use), passedTo(use)?.call];
    if (access) return access.name === "message" && isWritten(access);
    return (
      call && globalName(call.callee) === "Object.defineProperty" && literalText(call.args[1]) === "message"
    );
  });
}

/** Whether some code puts the error's text in a variable that outlasts it. */
export function savesText(code: readonly Code[], error: Term): boolean {
  return usesAmong(code, error).some((use) => {
    const holder = ancestorOf(
      use,
      ({ kind }) => kind === "assignment" || kind === "variable" || kind === "function",
    );
    const variable = variableOf(holder?.kind === "assignment" ? holder.target : holder);
    if (!variable || isAmong(code, variable)) return false;
    return valuesOf(variable).some((value) =>
      mentionsIn(value, true).some((each) => each.error && contains(each.error, use)),
    );
  });
}

interface Way {
  /** False while the value is the error itself. */
  isText: boolean;
  isCut: boolean;
  /** Variables may be given each other's values in a circle. */
  seen: Set<string>;
}

function follow(value: Term, way: Way): Use {
  const { isText, isCut, seen } = way;
  const { parent } = value;
  if (!parent || seen.size === seen.add(`${value.id} ${isText} ${isCut}`).size) return undefined;
  const shown = isCut ? "parses" : "shows";
  switch (parent.kind) {
    case "member":
      return followMember(parent, way);
    case "call":
      return parent.callee === value ? undefined : followArgument(parent, way);
    case "template":
      return follow(parent, { ...way, isText: true });
    case "entry":
      return follow(parent.parent!, way);
    case "list":
      return follow(parent, way);
    case "choice":
      return parent.test === value ? undefined : follow(parent, way);
    case "variable": {
      const uses = parent.uses.map((use) => follow(use, way));
      return uses.includes("parses") ? "parses" : uses.find(Boolean);
    }
    case "assignment": {
      // Adding to an error's own message shows it to no one.
      const isToMessage = parent.target.kind === "member" && parent.target.name === "message";
      return parent.value === value && isText && (isCut || !isToMessage) ? shown : undefined;
    }
    case "binary":
      if (parent.operator === "+") return follow(parent, { ...way, isText: true });
      return isBinary(parent, "||", "??") ? follow(parent, way) : isCut ? "parses" : undefined;
    default:
      return isUnary(parent, "return") || (parent.kind === "block" && parent.role === "markup")
        ? shown
        : undefined;
  }
}

function followMember(member: Member, way: Way): Use {
  const { name } = member;
  const call = callOf(member);
  if (way.isText ? searchingMembers.has(name) : !textMembers.has(name)) return undefined;
  if (call && capturingMethods.has(name)) return isCondition(call) ? undefined : "parses";
  // The start of a text is there whichever error matched.
  const [start, end] = call?.args ?? [];
  const truncates = start?.kind === "literal" && start.value === 0 && end?.kind === "literal";
  return follow(call ?? member, {
    ...way,
    isText: true,
    isCut: way.isCut || (cuttingMethods.has(name) && !truncates),
  });
}

function followArgument(call: Call, way: Way): Use {
  const { isText, isCut } = way;
  const name = nameOf(call.callee);
  const words = wordsOf(name);
  const [verb = ""] = words;
  if (isLogger(call.callee) || searchingMembers.has(name) || askingVerbs.has(verb)) return undefined;
  if (isText && (capturingMethods.has(name) || parsingVerbs.has(verb)))
    return isCondition(call) ? undefined : "parses";
  const isShowing = showingCalls.has(name) || showingVerbs.has(verb);
  if (!isShowing && (printingCalls.has(name) || messageWords.has(words.slice(1).at(-1) ?? "")))
    return follow(call, { ...way, isText: true });
  const isMaking = constructionOf(call) ?? runtimeCallName(call);
  if (isText && isCut) return "parses";
  if (!isMaking) return isText || isShowing ? "shows" : undefined;
  const isPublic = words.some(
    (word, at) => publicWords.has(word) || publicWords.has(`${word}_${words[at + 1]}`),
  );
  return isText && (isPublic || knownClass(call.callee)) ? "shows" : undefined;
}
