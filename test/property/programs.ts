import fc from "fast-check";
import type { Files } from "../projects/migration.js";
import { construction, declarations, errorClasses, messageAround, needles } from "./messages.js";
import { type Step, aggregateStep, asStep, dropStep, isStep, joinStep, wrapStep } from "./steps.js";

/** Functions that each handle the failure of the one before. The first fails as its input tells it to. */
export interface Chain {
  /** What the first function throws for the input 0. */
  producer: string;
  /** Whether it throws any other input as it is. If not, all the errors are the program's own. */
  open: boolean;
  steps: Step[];
}

export interface Program {
  language: "ES modules" | "CommonJS" | "TypeScript" | "TypeScript for ES2020";
  semicolons: boolean;
  /** In CommonJS, a `require` at the top of each file calls back into it. */
  isEager: boolean;
  chains: Chain[];
}

const chain: fc.Arbitrary<Chain> = fc.record({
  producer: construction(
    messageAround(fc.constantFrom(needles[0]!, needles[0]!, ...needles).map((text) => ({ text }))),
  ),
  open: fc.boolean(),
  steps: fc
    .tuple(
      fc.array(
        fc.oneof(
          { weight: 8, arbitrary: wrapStep },
          { weight: 4, arbitrary: joinStep },
          { weight: 4, arbitrary: dropStep },
          { weight: 1, arbitrary: aggregateStep },
        ),
        { maxLength: 3 },
      ),
      fc.oneof({ weight: 2, arbitrary: isStep }, { weight: 1, arbitrary: asStep }),
    )
    .map(([passing, check]) => [...passing, check]),
});

export const program: fc.Arbitrary<Program> = fc.record({
  language: fc.constantFrom("ES modules", "CommonJS", "TypeScript", "TypeScript for ES2020"),
  semicolons: fc.boolean(),
  isEager: fc.boolean(),
  chains: fc.array(chain, { minLength: 1, maxLength: 3 }),
});

/** Lets a test make errors of the class that the chain's checks look for. */
const classAccess =
  "export function httpError(status«: number», text«: string») {\n  return Reflect.construct(HttpError, [status, text]);\n}\n";

const eagerCall = 'require("./eager.cjs")(early);\n';
const eagerFunction = `function early() {
  try {
    throw new Error("not found");
  } catch (e) {
    return e.message.includes("not found") && new Error("early: " + e.message).message;
  }
}
`;

/** Keeps only the semicolons that guard a line which starts with a bracket. */
function withoutSemicolons(code: string): string {
  return code.replace(/;$(?!\n\s*[([`])/gm, "");
}

export function extensionOf({ language }: Program): string {
  return language.startsWith("TypeScript") ? "ts" : "js";
}

/** src/chain0 exports `step0`, `step1` and so on. The first of them is in a file of its own. */
export function filesOf(program: Program): Files {
  const { language, semicolons, isEager, chains } = program;
  const modules: Record<string, string> = { errors: errorClasses };
  chains.forEach(({ producer, open, steps }, index) => {
    const failing = `if (input === 0) throw ${producer};\nif (input === 1) throw new Error("busy");${open ? "\nif (input !== 2) throw input;" : ""}`;
    modules[`source${index}`] = withPreamble(step("source", failing));
    // Every call starts from the same state.
    const reset = steps.some(({ body }) => body.includes("counter")) ? "counter = 0;\n" : "";
    const functions = [`${reset}return source(input);`, ...steps.map(({ body }) => body)].map((body, at) =>
      step(`step${at}`, body.replaceAll("previous(", `step${at - 1}(`)),
    );
    const [call, early] = isEager && language === "CommonJS" ? [eagerCall, eagerFunction] : ["", ""];
    modules[`chain${index}`] =
      `import { source } from "./source${index}.js";\n${call}${withPreamble(`${functions.join("\n")}\n${classAccess}`)}${early}`;
  });

  const extension = extensionOf(program);
  const lib = [language.endsWith("ES2020") ? "es2020" : "es2022"];
  const spell = (text: string): string => {
    const typed = text.replace(/«(.*?)»/g, extension === "ts" ? "$1" : "");
    const code = language === "CommonJS" ? toCommonJs(typed) : typed;
    return semicolons ? code : withoutSemicolons(code);
  };
  return {
    "package.json": { type: language === "CommonJS" ? "commonjs" : "module" },
    "src/eager.cjs": "module.exports = (early) => console.log(early());",
    "tsconfig.json":
      extension === "ts" ? { compilerOptions: { strict: true, module: "nodenext", lib } } : undefined,
    ...Object.fromEntries(
      Object.entries(modules).map(([name, text]) => [`src/${name}.${extension}`, spell(text)]),
    ),
  };
}

function step(name: string, body: string): string {
  return `export async function ${name}(input«: unknown»)«: Promise<unknown>» {\n${body.replace(/^/gm, "  ")}\n}\n`;
}

/** Only what is used is declared, because a `valueOf` or a getter changes what errmod may assume. */
function withPreamble(code: string): string {
  const uses = (name: string): boolean => new RegExp(`\\b${name}\\b`).test(code);
  const classes = [...errorClasses.matchAll(/class (\w+)/g)].map(([, name]) => name!).filter(uses);
  return [
    ...(uses("EventEmitter") ? ['import { EventEmitter } from "node:events";'] : []),
    ...(classes.length > 0 ? [`import { ${classes.join(", ")} } from "./errors.js";`] : []),
    ...Object.entries(declarations).flatMap(([name, declaration]) => (uses(name) ? [declaration] : [])),
    code,
  ].join("\n");
}

function toCommonJs(text: string): string {
  const exported = [...text.matchAll(/^export (?:async function|function|class) (\w+)/gm)].map(
    ([, name]) => name,
  );
  const body = text.replace(/^import (.*) from (.*);/gm, "const $1 = require($2);").replace(/^export /gm, "");
  return `${body}\nmodule.exports = { ${exported.join(", ")} };\n`;
}
