// Every rule, in the order in which they run and are listed.

import type { RuleDeclaration } from "../src/edits/rule.js";
import { asRule } from "./as/rule.js";
import { causeRule } from "./cause/rule.js";
import { errorfRule } from "./errorf/rule.js";
import { isRule } from "./is/rule.js";
import { joinRule } from "./join/rule.js";

export const rules = [isRule, asRule, errorfRule, joinRule, causeRule];

export type TransformName = (typeof rules)[number]["name"];

export const transformNames = rules.map(({ name }) => name);
export const defaultTransforms = transformNames.filter((name) => ruleNamed(name).isDefault);

export function ruleNamed(name: TransformName): RuleDeclaration {
  return rules.find((rule) => rule.name === name)!;
}
