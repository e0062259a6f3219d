// Programs in which the ways from a throw to a check grow faster than the code does. Each gives its modules by name.

/** @param {number} count */
const upTo = (count) => [...Array(count).keys()];

/** @param {string[]} callees @param {string} code */
const importing = (callees, code) =>
  [
    'import { Missing } from "./missing.js";',
    ...callees.map((name) => `import { ${name} } from "./${name}.js";`),
    code,
  ].join("\n");

/** @param {string} name @returns {[string, string]} */
const failing = (name, error = `new Missing("${name} has no key")`) => [
  name,
  importing(
    [],
    `export async function ${name}(key) {
  if (key === undefined) throw ${error};
  if (key === "") throw new Error("${name} has an empty key");
}
`,
  ),
];

/** A function that makes some calls, and wraps what its check lets by. @param {string} name @param {string[]} callees @returns {[string, string]} */
const calling = (name, callees, check = "e instanceof Missing") => [
  name,
  importing(
    callees,
    `export async function ${name}(key) {
  try {
${callees.map((callee) => `    await ${callee}(key);\n`).join("")}  } catch (e) {
${check && `    if (${check}) return undefined;\n`}    throw new Error(\`${name}: \${e.message}\`);
  }
}
`,
  ),
];

const layerWidth = 10;

/** @type {Record<string, (size: number) => [string, string][]>} */
export const shapes = {
  /** Each step calls the one before it, and has a handler of its own. */
  chain: (size) => [
    failing("step0"),
    ...upTo(size).flatMap((n) => [
      calling(`step${n + 1}`, [`step${n}`], ""),
      calling(`route${n}`, [`step${n + 1}`]),
    ]),
  ],
  /** Many handlers call one function, which calls as many that throw. */
  hub: (size) => [
    calling(
      "hub",
      upTo(size).map((n) => `store${n}`),
      "",
    ),
    ...upTo(size).flatMap((n) => [failing(`store${n}`), calling(`route${n}`, ["hub"])]),
  ],
  /** The same, where each handler is after a code of its own. */
  codes: (size) => [
    calling(
      "hub",
      upTo(size).map((n) => `store${n}`),
      "",
    ),
    ...upTo(size).flatMap((n) => [
      failing(`store${n}`, `Object.assign(new Error("no key"), { code: "E_STORE_${n}" })`),
      calling(`route${n}`, ["hub"], `e.code === "E_STORE_${n}"`),
    ]),
  ],
  /** Each function calls the whole layer below it, and one in each layer checks. */
  layers: (size) => {
    /** @param {number} depth */
    const layer = (depth) => upTo(layerWidth).map((n) => `layer${depth}part${n}`);
    return [
      ...layer(0).map((name) => failing(name)),
      ...upTo(size / layerWidth).flatMap((depth) =>
        layer(depth + 1).map((name, n) => calling(name, layer(depth), n === 0 ? undefined : "")),
      ),
    ];
  },
};
