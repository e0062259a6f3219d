// A site's status rests on what the code does, and not on its comments or on the names of its locals.
import { describe, expect, test } from "vitest";
import { ts } from "../../src/syntax/compiler.js";
import { enclosingFunction, findAll, isFunction, siblingsOf } from "../../src/syntax/nodes.js";
import { parse } from "../../src/syntax/parse.js";
import { type Binding, bindingOf, referencesTo } from "../../src/syntax/scope.js";
import { type Fixture, listFixtures } from "../fixtures/fixture.js";
import { createProject, planFor } from "../fixtures/project.js";

type Change = { start: number; end: number; text: string };

const comment = " /* catch (err) { if (err.cause instanceof Gone) console.log(err.message); throw err; } */";

/** A comment that an edit would delete holds it up, so that it is not lost. So may one beside a linter's directive. */
function takesComment(statement: ts.Statement): boolean {
  const siblings = siblingsOf(statement) ?? [];
  const isReplaced = (node: ts.Node | undefined): boolean =>
    node !== undefined &&
    (ts.isIterationStatement(node, false) ||
      (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)));
  return (
    siblings.length > 0 &&
    !ts.findAncestor(statement.parent, isReplaced) &&
    !isReplaced(siblings[siblings.indexOf(statement) + 1]) &&
    !statement.getFullText().includes("eslint-disable")
  );
}

function comments(tree: ts.SourceFile): Change[] {
  const statements = findAll(tree, ts.isStatement).filter(takesComment);
  return statements.map(({ end }) => ({ start: end, end, text: comment }));
}

/** Each variable and caught value in a function. Of a parameter or a callback, the name may be all that is known. */
function renames(tree: ts.SourceFile): Change[] {
  const shadowed = new Set(findAll(tree, ts.isParameter).map(({ name }) => name.getText()));
  const locals = findAll(tree, ts.isVariableDeclaration).filter(
    (each) =>
      ts.isIdentifier(each.name) &&
      bindingOf(each.name) === each &&
      enclosingFunction(each) &&
      !shadowed.has(each.name.text) &&
      !(each.initializer && isFunction(each.initializer)),
  ) as Binding[];
  return locals.flatMap((local, at) =>
    [local.name, ...referencesTo(local)].map((node) => ({
      start: node.getStart(),
      end: node.end,
      text: `${ts.isShorthandPropertyAssignment(node.parent) ? `${node.text}: ` : ""}v${at}`,
    })),
  );
}

/** Only a name shows that a value is a secret, or says what its sentinel is to be called. */
const reasonsByName = ["secret", "unnamed-condition"];

function statusesOf(fixture: Fixture, changesIn: typeof comments = () => []): string[] {
  const input = changesIn(parse(`main${fixture.extension}`, fixture.input))
    .sort((a, b) => b.start - a.start)
    .reduce((code, { start, end, text }) => code.slice(0, start) + text + code.slice(end), fixture.input);
  const { sites, failures } = planFor(createProject({ ...fixture, input }, "/project"), { isUnseen: true });
  expect(failures).toEqual([]);
  return sites.map(
    ({ line, transform, reason = "", status }) =>
      `${line} ${transform} ${reasonsByName.includes(reason) ? "converted" : status}`,
  );
}

describe.each(listFixtures().filter(({ options }) => !options.plan?.verify))("$name", (fixture) => {
  test("keeps the status of each site", () => {
    const statuses = statusesOf(fixture);
    expect(statusesOf(fixture, comments), "with comments").toEqual(statuses);
    expect(statusesOf(fixture, renames), "with other names").toEqual(statuses);
  });
});

test("a file that speaks of errors only in a comment has no site", () => {
  const [model] = listFixtures();
  const input =
    'import { last, Down } from "./jobs.js";\nexport const stop = (done) => done(new Down(`a: ${last}`));\n';
  const files = { "src/jobs.js": "export class Down extends Error {}\nexport const last = new Error();" };
  const fixture = { ...model!, extension: ".js", input, options: { files } };
  expect(statusesOf(fixture, comments)).toEqual(statusesOf(fixture));
});
