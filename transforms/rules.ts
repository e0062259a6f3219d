// Every rule, in the order in which they run and are listed.

import type { RuleDeclaration, VetRuleDeclaration } from "../src/edits/rule.js";
import { asRule } from "./as/rule.js";
import { blindCheckRule } from "./blind-check/rule.js";
import { caughtOwnThrowRule } from "./caught-own-throw/rule.js";
import { causeRule } from "./cause/rule.js";
import { deadCheckRule } from "./dead-check/rule.js";
import { droppedCauseRule } from "./dropped-cause/rule.js";
import { errorfFormatRule } from "./errorf-format/rule.js";
import { errorfRule } from "./errorf/rule.js";
import { isTargetRule } from "./is-target/rule.js";
import { isRule } from "./is/rule.js";
import { joinRule } from "./join/rule.js";
import { lostInLogRule } from "./lost-in-log/rule.js";
import { sentinelComparisonRule } from "./sentinel-comparison/rule.js";
import { unawaitedInTryRule } from "./unawaited-in-try/rule.js";
import { unlinkedSentinelRule } from "./unlinked-sentinel/rule.js";
import { unusedErrorRule } from "./unused-error/rule.js";

export const rules = [isRule, asRule, errorfRule, joinRule, causeRule];

export type TransformName = (typeof rules)[number]["name"];

export const transformNames = rules.map(({ name }) => name);
export const defaultTransforms = rules.filter(({ isDefault }) => isDefault).map(({ name }) => name);

/** The rules of `errmod vet`. */
export const vetRules = [
  blindCheckRule,
  deadCheckRule,
  lostInLogRule,
  caughtOwnThrowRule,
  unawaitedInTryRule,
  isTargetRule,
  sentinelComparisonRule,
  errorfFormatRule,
  unusedErrorRule,
  droppedCauseRule,
  unlinkedSentinelRule,
];

export type VetRuleName = (typeof vetRules)[number]["name"];
export type RuleName = TransformName | VetRuleName;

export const vetRuleNames = vetRules.map(({ name }) => name);
export const ruleNames: RuleName[] = [...transformNames, ...vetRuleNames];

export function isVetRule(name: string): name is VetRuleName {
  return vetRuleNames.some((each) => each === name);
}

export function vetRuleNamed(name: VetRuleName): VetRuleDeclaration {
  return vetRules.find((rule) => rule.name === name)!;
}

export function ruleNamed(name: RuleName): RuleDeclaration {
  return [...rules, ...vetRules].find((rule) => rule.name === name)!;
}
