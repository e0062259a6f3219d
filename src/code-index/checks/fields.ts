// The tests that compare any field of an error, or a field of a field, with constants.
import { heldBy, isBinary, methodCallOf, ownerOf } from "../../facts/reading.js";
import type { Term } from "../../facts/terms.js";
import { type Calls, constantList } from "../constants.js";
import { namedConstant } from "../constructions/status.js";
import { isInnerField, sameErrorAs } from "./aliases.js";
import { anyOf, type Condition, negation } from "./condition.js";
import { isEquality } from "./searches.js";

export interface FieldTest {
  /** The name that the fields are read from. Whether that is an error is not asked here. */
  error: Term;
  /** The value is one of these fields, such as `response.status`. */
  fields: string[];
  /** What is compared. */
  subject: Term;
  /** The constants, or with `isList` the one list of them. */
  targets: readonly Term[];
  isList?: boolean;
  negated?: boolean;
}

export function fieldTestAt(test: Term): FieldTest | undefined {
  const of = (subject: Term, targets: Term[], more?: Partial<FieldTest>): FieldTest | undefined => {
    const read = fieldsIn(subject);
    return read && !read.fields.includes("") ? { ...read, subject, targets, ...more } : undefined;
  };
  if (test.kind === "switch") return of(test.value, test.cases);
  if (isEquality(test)) return of(test.left, [test.right], { negated: test.operator.startsWith("!") });
  const { name, object, args: [first] = [] } = methodCallOf(test) ?? {};
  return first && (name === "includes" || name === "has")
    ? of(first, [object!], { isList: true })
    : undefined;
}

/** Undefined unless all that the fields are compared with is constant. */
export function conditionOfFields(
  { fields, targets, isList, negated }: FieldTest,
  calls: Calls = [],
): Condition | undefined {
  const values = (isList ? constantList(targets[0]!)?.elements : targets)?.map((each) =>
    namedConstant(each, calls),
  );
  if (!values?.length || !values.every((each) => each !== undefined)) return undefined;
  const parts = fields.map((field): Condition => ({ kind: "field", field, values }));
  const asked = parts.length === 1 ? parts[0]! : anyOf(parts);
  return negated ? negation(asked) : asked;
}

/** The name itself is the field "". What lies below the error is none of its fields. */
function fieldsIn(value: Term): Pick<FieldTest, "error" | "fields"> | undefined {
  if (isBinary(value, "&&")) return fieldsIn(value.right);
  if (isBinary(value, "||", "??")) {
    const [left, right] = [value.left, value.right].map(fieldsIn);
    if (value.right.kind === "literal" || !left) return left;
    const isOfOne =
      right?.error.kind === "name" &&
      left.error.kind === "name" &&
      right.error.variable === left.error.variable;
    return isOfOne ? { error: left.error, fields: [...left.fields, ...right.fields] } : undefined;
  }
  if (value.kind === "member") {
    const owner = isInnerField(value.name) ? undefined : fieldsIn(ownerOf(value));
    return (
      owner && { ...owner, fields: owner.fields.map((each) => (each ? `${each}.${value.name}` : value.name)) }
    );
  }
  if (value.kind !== "name" || !value.variable) return undefined;
  const held = heldBy(value);
  return held && !sameErrorAs(held) ? fieldsIn(held) : { error: value, fields: [""] };
}
