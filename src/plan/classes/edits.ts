// Carries out what sites have asked of the classes and factories of one file.
import type { ClassRequest, Read } from "../../code-index/classes/requests.js";
import { groupBy } from "../../collections/grouping.js";
import { call, type Edit, fill, type Opening, type Part } from "../../edits/edit.js";
import { causeEntry, openingFor, sealedIf, wrapOpeningAfter } from "../../edits/links/links.js";
import { openingAfter, within } from "../../edits/lists.js";
import { styleOf } from "../../edits/style.js";
import type { Module } from "../../module/module.js";
import { ts } from "../../syntax/compiler.js";
import { findOwn, type FunctionNode, type Invocation } from "../../syntax/nodes.js";
import { admitsNull, declareConstructor, declareKey, declareParameter } from "./signatures.js";

/** The code that makes a link. A class may get several in the same opening. */
interface Filling {
  opening: Opening;
  /** What the opening takes: the arguments of `wrap`, an error, or an object that holds one. */
  takes: "errors" | "value" | "object";
  code: Part[];
  /** If set, `code` applies only where this is truthy. */
  when?: string;
  /** The base makes that test too, so it serves only to choose between several. */
  isTested?: boolean;
}

/** Sites ask for the same changes over and over. */
function distinct<T>(items: readonly T[]): T[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

export function classEdits(asked: readonly ClassRequest[], module: Module): Edit[] {
  const requests = distinct(asked).sort((a, b) => Number(Boolean(a.gains)) - Number(Boolean(b.gains)));
  const fillings = distinct(requests.flatMap((request) => fillingFor(request, module) ?? []));
  return [
    ...distinct(requests.flatMap((request) => declarationsFor(request, module))),
    ...[...groupBy(fillings, ({ opening }) => opening.start).values()].map(merged),
  ];
}

function merged(fillings: Filling[]): Edit {
  const { opening, takes } = fillings[0]!;
  const between = takes === "errors" ? ", " : " ?? ";
  const code =
    takes === "object"
      ? fillings.reduceRight<Part[]>(
          (rest, { code, when, isTested }, index) =>
            when && !(isTested && index === fillings.length - 1)
              ? [`${when} ? `, ...code, " : ", ...rest]
              : code,
          ["undefined"],
        )
      : fillings.flatMap(({ code }, index) => (index > 0 ? [between, ...code] : code));
  return fill(opening, ...code);
}

/** The edits to parameters, types and comments. */
function declarationsFor({ target, gains, takesErrorOnly, link }: ClassRequest, module: Module): Edit[] {
  const node = module.nodes()[target]!;
  if (!gains) return [];
  if (gains === "constructor") {
    const cause = codeOf({ name: "options", key: "cause", isOptional: true }, module);
    return [declareConstructor(node as ts.ClassLikeDeclaration, call("wrap", ["this"], [cause]))];
  }
  const fn = node as FunctionNode;
  if (gains !== "key") return declareParameter(fn, gains.parameter, gains.hasDefault, takesErrorOnly);
  const parameter = fn.parameters.at(-1)!;
  const { name } = parameter;
  const picks =
    link && !ts.isIdentifier(name) ? [openingAfter(name.elements, name, styleOf(name).bracePadding)] : [];
  return [
    ...picks.map((each) => fill(each, "cause")),
    ...declareKey(parameter, takesErrorOnly ? "Error" : "unknown"),
  ];
}

function fillingFor({ target, link, gains }: ClassRequest, module: Module): Filling | undefined {
  if (!link) return undefined;
  const fn = module.nodes()[target] as FunctionNode;
  const value = codeOf(link.value, module);
  if (!link.handover)
    return { opening: wrapOpeningAfter(lastSureStatement(fn)), takes: "errors", code: [value] };
  const { slot, takes, seals, isWhole, isThere, isTested } = link.handover;
  const opening = openingFor(module.nodes()[link.handover.call] as Invocation, slot, takes);
  if (takes === "value") return { opening, takes, code: sealedIf(seals, [value]) };
  const spread = takes === "entry" ? within(opening, ["..."], []) : undefined;
  if (isWhole) {
    const fallback = gains === "key" && admitsNull(fn.parameters.at(-1)!) ? " ?? undefined" : "";
    return { opening: spread ?? opening, takes: "object", code: [(link.value as Read).name + fallback] };
  }
  const pad = styleOf(fn).bracePadding;
  const present =
    typeof link.value === "number"
      ? value.replace("?.", ".")
      : codeOf({ ...link.value, isOptional: false }, module);
  const code = [`{${pad}`, ...causeEntry(sealedIf(seals, [present]), present), `${pad}}`];
  return spread
    ? { opening: spread, takes: "object", code: [`(${value} ? `, ...code, " : {})"] }
    : { opening, takes: "object", code, when: isThere ? undefined : value, isTested };
}

/** A constructor's last statement, or that with `super` if it may return before its end. */
function lastSureStatement({ body }: FunctionNode): ts.Statement {
  const { statements } = body as ts.Block;
  const returning = statements.findIndex((each) => findOwn(each, ts.isReturnStatement).length > 0);
  return statements.at(returning > 0 ? returning - 1 : -1)!;
}

function codeOf(value: number | Read, { nodes, typescript, hasCauseOption, text }: Module): string {
  if (typeof value === "number") return nodes()[value]!.getText();
  const { name, key, isOptional } = value;
  if (key === undefined) return name;
  if (!isOptional) return `${name}.${key}`;
  return typescript || hasCauseOption() || text.includes("?.")
    ? `${name}?.${key}`
    : `${name} && ${name}.${key}`;
}
