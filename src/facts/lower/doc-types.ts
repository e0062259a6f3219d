// The types that doc comments give in JavaScript. The parser is spared those comments, since few are ever needed.
import { ts } from "../../syntax/compiler.js";
import { keyOf } from "../../syntax/nodes.js";
import type { Term, Type } from "../terms.js";
import { type Builder, loose, variableNamed } from "./builder.js";
import { looseEntry } from "./structures.js";

const paramTag = /@param\s*\{((?:[^{}]|\{[^{}]*\})+)\}\s*(\[)?([\w$.]+)/g;

export function documentedType(b: Builder, variable: ts.NamedDeclaration): Term | undefined {
  const name = keyOf(variable.name);
  if (name === undefined || ts.isBindingElement(variable)) return undefined;
  const commentsOf = (node: ts.Node | undefined): string =>
    node ? b.tree.text.slice(node.pos, node.getStart(b.tree)) : "";
  const ownType = (node: ts.Node): string | undefined => /@type\s*\{([^{}]+)\}/.exec(commentsOf(node))?.[1];
  const { parent } = variable;
  let written = ownType(ts.isVariableStatement(parent.parent) ? parent.parent : variable);
  if (ts.isParameter(variable)) {
    const holder = ts.findAncestor(
      parent,
      (each) => ts.isStatement(each) || ts.isClassElement(each) || ts.isObjectLiteralElement(each),
    );
    const tags = [...(commentsOf(parent) + commentsOf(holder)).matchAll(paramTag)];
    const tag = tags.find((each) => each[3] === name);
    const cause = tags.find((each) => each[3] === `${name}.cause`);
    if (tag) written = `${cause ? `{cause: ${cause[1]}}` : tag[1]}${tag[2] ? "|undefined" : ""}`;
  }
  return written === undefined ? undefined : typeIn(b, written, variable);
}

/** Reads `Error`, `?HttpError`, `Error[]`, `Array<Error>` an object's `cause`, and unions of them. */
function typeIn(b: Builder, written: string, at: ts.Node): Term {
  const type = (form: Type["form"], parts: Term[], name?: Term): Term =>
    loose(b, { kind: "type", form, name, parts });
  const members = written
    .replace(/^\?(.*)|(.*)=$/, "$1$2|null")
    .split(/\|(?![^{]*\})/)
    .map((member) => member.trim().replace(/^!|^NodeJS\./, ""));
  return type(
    "union",
    members.map((name) => {
      if (name.startsWith("{")) {
        const cause = /\bcause\??:([^,;}]+)/.exec(name)?.[1]?.trim();
        const entry = cause && { ...looseEntry(b, "field", "cause", undefined), type: typeIn(b, cause, at) };
        const rest = { name: undefined, bases: [], implemented: [] };
        return loose(b, { kind: "structure", form: "interface", entries: entry ? [entry] : [], ...rest });
      }
      const element = /^(?:(.+)\[\]|Array\.?<(.+)>)$/.exec(name);
      if (element) return type("array", [typeIn(b, element[1] ?? element[2]!, at)]);
      if (name === "null" || name === "undefined") return type("nullish", []);
      if (name === "string") return type("string", []);
      return type("reference", [], loose(b, { kind: "name", name, variable: variableNamed(b, name, at) }));
    }),
  );
}
