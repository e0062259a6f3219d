import { describe, expect, test } from "vitest";
import { type Files, migrateSafely, output, project } from "./migration.js";

/** A dependency that uses the same words as the project does, by every route that code can be run. */
const dependency = `
  const fail = () => { throw new Error("directory: no such user"); };
  module.exports = {
    fail,
    reject: async () => fail(),
    execute: (resolve, reject) => reject(new Error("directory: no such user")),
    failure: new Error("directory: no such user"),
    Client: class { constructor() { fail(); } },
    Base: class { lookUp() { fail(); } },
    record: { get name() { return fail(); }, toString: fail, toJSON: fail, includes: fail },
    cursor: { [Symbol.iterator]: fail },
    query: { then: (resolve, reject) => reject(new Error("directory: no such user")) },
  };`;

/** `load` throws the text itself for id 0, and runs `body` for id 1. The check in main must match both. */
function guarding(body: string, declarations = "", files: Files = {}): string {
  return project({
    "package.json": { name: "app", type: "module" },
    "node_modules/directory/index.js": dependency,
    "src/users.js": `
      export function find(id) {
        throw new Error("no such user: " + id);
      }
      export async function fetchUser(id) {
        return find(id);
      }`,
    "src/load.js": [
      `import directory from "directory";`,
      `import { fetchUser, find } from "./users.js";`,
      declarations,
      "export async function load(id) {",
      "  if (id === 0) find(id);",
      `  ${body}`,
      "}",
    ].join("\n"),
    "src/main.js": `
      import { load } from "./load.js";
      export async function main() {
        for (const id of [0, 1]) {
          try {
            await load(Number(id));
          } catch (e) {
            console.log(e.message.includes("no such user") ? "missing" : "other");
          }
        }
      }`,
    ...files,
  });
}

type Route = [name: string, body: string, declarations?: string, files?: Files];

function keepsBothMatches(routes: Route[]): void {
  test.for(routes)("%s", async ([, body, declarations, files]) => {
    const root = guarding(body, declarations, files);
    expect(await output(root)).toEqual(["missing", "missing"]);
    const { sentinels } = await migrateSafely(root);
    expect(sentinels.map(({ name }) => name)).toContain("ErrNoSuchUser");
  });
}

const caught = (handler: string): string => `try { find(id); } catch (e) { ${handler} }`;

describe("a check keeps its match when a producer's text travels", () => {
  keepsBothMatches([
    ["in a plain object", caught("throw { message: e.message };")],
    ["through JSON", caught("throw new Error('load: ' + JSON.stringify(e.message));")],
    ["in a structured clone", caught("throw structuredClone(e);")],
    ["by Object.assign", caught("throw Object.assign(new Error('load'), { message: e.message });")],
    [
      "in a message that is extended",
      caught("const out = new Error('load: '); out.message += e.message; throw out;"),
    ],
    ["in a stack", caught("throw new Error('load: ' + e.stack);")],
    ["in a first line", caught("throw new Error('load: ' + e.message.split('\\n')[0]);")],
    [
      "through redaction",
      caught("throw new Error('load: ' + redact(e.message));"),
      "const redact = (text) => text;",
    ],
    [
      "in an ignored rethrow",
      caught("\n// errmod-ignore: keep it flat\nthrow new Error('load: ' + e.message);"),
    ],
    ["under another cause", caught("throw new Error('load: ' + e.message, { cause: id });")],
    [
      "under a cause that is then cleared",
      caught("const out = new Error('load: ' + e.message, { cause: e }); out.cause = undefined; throw out;"),
    ],
    [
      "under a cause that is then deleted",
      caught("const out = new Error('load: ' + e.message, { cause: e }); delete out.cause; throw out;"),
    ],
    ["under the cause's cause", caught("throw new Error('load: ' + e.message, { cause: e.cause });")],
    [
      "in a class that drops its options",
      caught("throw new AppError('load: ' + e.message, { cause: e });"),
      "class AppError extends Error { constructor(message, details) { super(message); this.details = details; } }",
    ],
    [
      "in a class whose field resets the cause",
      caught("throw new AppError('load: ' + e.message, { cause: e });"),
      "class AppError extends Error { cause; }",
    ],
    [
      "in a class that is handed the error",
      caught("throw new LoadError(e);"),
      "class LoadError extends Error { constructor(inner) { super('load: ' + inner.message); } }",
    ],
    [
      "in a class that is handed the error beside a label",
      caught("throw new LoadError('load', e);"),
      "class LoadError extends Error { constructor(label, inner) { super(label); this.message += inner.message; } }",
    ],
    [
      "in a class with a getter for its message",
      caught("throw new LoadError('load', e);"),
      "class LoadError extends Error { constructor(label, inner) { super(); this.inner = inner; } get message() { return this.inner.message; } }",
    ],
    [
      "through a factory",
      caught("throw failure(e.message);"),
      "const failure = (text) => new Error('load: ' + text);",
    ],
    [
      "through a function called reject",
      caught("reject(e);"),
      "function reject(why) { throw new Error('load: ' + why); }",
    ],
    ["in an outer variable", `let last; ${caught("last = e;")} throw new Error('gave up: ' + last);`],
    [
      "in a list",
      `const problems = []; ${caught("problems.push(e.message);")} throw new Error('failed: ' + problems[0]);`,
    ],
    [
      "in a result",
      "throw new Error('load: ' + attempt(id).problem);",
      `function attempt(id) { ${caught("return { problem: e.message };")} }`,
    ],
    [
      "out of a destructured catch",
      "try { find(id); } catch ({ message }) { throw new Error('load: ' + message); }",
    ],
    ["out of a destructured local", caught("const { message } = e; throw new Error('load: ' + message);")],
    [
      "out of a destructured handler",
      "await fetchUser(id).catch(({ message }) => { throw new Error('load: ' + message); });",
    ],
    [
      "out of a named handler",
      "await fetchUser(id).catch(explain);",
      "function explain(why) { throw new Error('load: ' + why); }",
    ],
    [
      "out of a shared handler",
      "await fetchUser(id).catch(explain); await fetchUser(2).catch(explain);",
      "function explain(why) { throw new Error('load: ' + String(why).trim()); }",
    ],
    [
      "out of a handler from another file",
      "await fetchUser(id).catch(explain);",
      `import { explain } from "./explain.js";`,
      { "src/explain.js": "export function explain(why) { throw new Error('load: ' + why); }" },
    ],
    [
      "out of a handler's rest parameter",
      "await fetchUser(id).catch((...all) => { throw new Error('load: ' + all[0]); });",
    ],
    [
      "out of a handler with a default",
      "await fetchUser(id).catch((why = {}) => { const { message: text } = why; throw new Error('load: ' + [text]); });",
    ],
    [
      "out of a handler that is a built-in",
      "throw new Error('load: ' + (await fetchUser(id).catch(String)));",
    ],
    [
      "as a handler's result",
      "const why = await fetchUser(id).catch((e) => e); throw new Error('load: ' + why);",
    ],
    [
      "out of a settled promise",
      "const [result] = await Promise.allSettled([fetchUser(id)]); throw new Error('load: ' + result.reason);",
    ],
    [
      "out of settled promises, as JSON",
      "const results = await Promise.allSettled([fetchUser(id)]); throw new Error('load: ' + JSON.stringify(results, ['reason', 'message']));",
    ],
    [
      "out of Promise.any",
      "try { await Promise.any([fetchUser(id)]); } catch (e) { throw new Error('load: ' + e.errors[0]); }",
    ],
    [
      "out of an error that was never thrown",
      "const problem = new Error('no such user'); throw new Error(`load: ${problem}`);",
    ],
    [
      "out of an error that was returned",
      "const problem = validate(id); if (problem) throw new Error(`load: ${problem}`);",
      "function validate(id) { return id ? new Error('no such user') : null; }",
    ],
    [
      "out of an error that was collected",
      "const problems = []; problems.push(new Error('no such user')); throw new Error(`load: ${problems}`);",
    ],
    [
      "out of an error that was passed to a callback",
      "lookUp((problem) => { throw new Error(`load: ${problem}`); });",
      "function lookUp(done) { done(new Error('no such user')); }",
    ],
    [
      "in a message that a class copies from its cause",
      caught("throw new LoadError({ cause: e });"),
      "class LoadError extends Error { constructor(options) { super('load: ' + options.cause); } }",
    ],
    [
      "in a class that unwraps its cause",
      caught("throw new LoadError('load: ' + e.message, { cause: e });"),
      "class LoadError extends Error { constructor(message, { cause }) { super(message, { cause: cause.cause }); } }",
    ],
    [
      "in a class that keeps only its cause's text",
      caught("throw new LoadError('load: ' + e.message, { cause: e });"),
      "class LoadError extends Error { constructor(message, options) { super(message, options); this.cause = String(options.cause); } }",
    ],
    [
      "under a cause that a later handler clears",
      `try { ${caught("throw new Error('load: ' + e.message, { cause: e });")} } catch (e) { e.cause = undefined; throw e; }`,
    ],
    [
      "under a cause that a function clears",
      caught("throw scrub(new Error('load: ' + e.message, { cause: e }));"),
      "function scrub(error) { delete error.cause; return error; }",
    ],
    [
      "under a cause that options override",
      caught("throw new Error('load: ' + e.message, { cause: e, ...options });"),
      "const options = { cause: 1 };",
    ],
    [
      "under a cause that is sometimes given",
      caught("throw new Error('load: ' + e.message, { cause: id > 1 ? e : undefined });"),
    ],
    ["in a copy of the same class", caught("throw new e.constructor(e.message);")],
    ["in an heir", caught("throw Object.create(e);")],
    [
      "in an error that is returned by a handler",
      "throw await fetchUser(id).catch((e) => ({ message: e.message }));",
    ],
    [
      "in the name of a rethrow",
      caught(
        "const out = new Error('load'); Object.defineProperty(out, 'message', { value: e.message }); throw out;",
      ),
    ],
    [
      "in a text that a function keeps",
      `${caught("if (remember(e)) console.log('kept');")} throw new Error('load: ' + kept);`,
      "let kept;\nfunction remember(error) { kept = error.message; return false; }",
    ],
    [
      "in a text that a condition keeps",
      `let kept; ${caught("if (!(kept = e.message)) return;")} throw new Error('load: ' + kept);`,
    ],
    [
      "in a text that a function rethrows",
      caught("if (rethrow(e)) return;"),
      "function rethrow(error) { throw new Error('load: ' + [error.message]); }",
    ],
    [
      "in a field of a rethrow",
      `try { ${caught("throw new Coded('load', e.message);")} } catch (e) { throw new Error('load: ' + e.code); }`,
      "class Coded extends Error { constructor(message, code) { super(message); this.code = code; } }",
    ],
    [
      "in a producer's code",
      "try { throw new Coded('no such user'); } catch (e) { throw new Error('load: ' + e.code); }",
      "class Coded extends Error { constructor(code) { super(code); this.code = code; } }",
    ],
    [
      "in a second argument of a producer",
      "throw new Detailed(id > 1 ? 'a' : 'b', 'no such user');",
      "class Detailed extends Error { constructor(label, detail) { super(`${label}: ${detail}`); } }",
    ],
    [
      "out of a handler's arguments",
      "await fetchUser(id).catch(function () { throw new Error('load: ' + arguments[0]); });",
    ],
    [
      "out of a shared error",
      "throw new Error('load: ' + missing);",
      `import { missing } from "./missing.js";\nexport function refuse() { throw missing; }`,
      { "src/missing.js": "export const missing = new Error('no such user');" },
    ],
    [
      "out of a shared error that is also thrown",
      "if (id > 1) throw missing; throw new Error('load: ' + missing);",
      `import { missing } from "./missing.js";`,
      { "src/missing.js": "export const missing = new Error('no such user');" },
    ],
    [
      "out of a factory whose errors are also thrown",
      "if (id > 1) throw missing(); throw new Error('load: ' + missing());",
      "const missing = () => new Error('no such user');",
    ],
    [
      "out of a local that a producer uses too",
      "const text = `no such user: ${id}`; if (id > 1) throw new Error(text); throw new Error('load: ' + text.trim());",
    ],
    [
      "out of an earlier call",
      "throw new Error('load: ' + lastProblem);",
      "let lastProblem;\ntry { find(2); } catch (e) { lastProblem = e.message; }",
    ],
    [
      "out of a constant that a producer uses too",
      "if (id > 1) throw new Error(TEXT); throw new Error('load: ' + [TEXT]);",
      "const TEXT = 'no such user';",
    ],
  ]);
});

describe("a check keeps its match when the text is put together", () => {
  keepsBothMatches([
    [
      "by a class that joins its arguments",
      "throw new Missing('no such', 'user');",
      "class Missing extends Error { constructor(what, kind) { super(`${what} ${kind}`); } }",
    ],
    ["from a kind", "const kind = id ? 'user' : 'group'; throw new Error(`no such ${kind}`);"],
    [
      "in a class",
      "throw new Missing('user');",
      "class Missing extends Error { constructor(kind) { super(`no such ${kind}`); } }",
    ],
    [
      "in a class that assigns its message",
      "throw new Missing('user');",
      "class Missing extends Error { constructor(kind) { super(); this.message = `no such ${kind}`; } }",
    ],
    [
      "in a constructor function",
      "throw new MissingError('user');",
      "function MissingError(kind) { this.message = `no such ${kind}`; }\nMissingError.prototype = Object.create(Error.prototype);",
    ],
    ["in a local", "const text = `no such ${id ? 'user' : 'group'}`; throw new Error('load: ' + text);"],
    [
      "by a function",
      "throw new Error('load: ' + missing('user'));",
      "const missing = (kind) => `no such ${kind}`;",
    ],
    [
      "by assignment",
      "const out = new Error('load'); out.message = `no such ${id ? 'user' : 'group'}`; throw out;",
    ],
    ["by a change of case", "throw new Error('No such user'.toLowerCase());"],
    ["from a list", "throw new Error(['no', 'such', 'user'].join(' '));"],
    ["by a condition", "throw new Error('load: ' + (id ? 'no such user' : 'busy'));"],
    ["from a table", "throw new Error('load: ' + texts[id]);", "const texts = { 1: 'no such user' };"],
    [
      "from a JSON file",
      "throw new Error('load: ' + texts.missing);",
      `import texts from "./texts.json";`,
      { "src/texts.json": { missing: "no such user" } },
    ],
    ["from two literals", "throw new Error('no such ' + 'user');"],
    [
      "by a default parameter",
      "throw new Missing();",
      "class Missing extends Error { constructor(message = 'no such user') { super(message); } }",
    ],
    ["by a field", "throw new Missing();", "class Missing extends Error { message = 'no such user'; }"],
  ]);
});

describe("a check keeps its match when a dependency throws the text", () => {
  keepsBothMatches([
    ["in a call", "directory.fail();"],
    ["in a constructor", "new directory.Client();"],
    ["in a base class's constructor", "new Client();", "class Client extends directory.Client {}"],
    ["in an inherited method", "new Store().lookUp();", "class Store extends directory.Base {}"],
    [
      "in a method called through super",
      "new Store().lookUp();",
      "class Store extends directory.Base { lookUp() { super.lookUp(); } }",
    ],
    ["in a tag", "directory.fail`x`;"],
    ["in a default parameter", "name();", "function name(value = directory.fail()) { return value; }"],
    ["in a field's initialiser", "new Store();", "class Store { value = directory.fail(); }"],
    ["as a callback of map", "[id].map(directory.fail);"],
    ["as a callback of Array.from", "Array.from([id], directory.fail);"],
    ["as a callback of then", "await Promise.resolve().then(directory.fail);"],
    ["as an executor", "await new Promise(directory.execute);"],
    [
      "as a parameter that has a default",
      "run(directory.fail);",
      "function run(step = () => {}) { step(); }",
    ],
    [
      "as an option that has a default",
      "run({ step: directory.fail });",
      "function run({ step = () => {} }) { step(); }",
    ],
    ["as an error that it exports", "throw directory.failure;"],
    [
      "in a promise that is returned",
      "return started;",
      "const started = directory.reject(); started.catch(() => {});",
    ],
    [
      "in a promise that is held in a field",
      "await store.wait();",
      "class Store { constructor() { this.ready = directory.reject(); this.ready.catch(() => {}); } wait() { return this.ready; } }\nconst store = new Store();",
    ],
    [
      "in a promise that another file stores",
      "await state.ready;",
      `import { state } from "./state.js";\nimport "./start.js";`,
      {
        "src/state.js": "export const state = { ready: null };",
        "src/start.js": `import directory from "directory";\nimport { state } from "./state.js";\nstate.ready = directory.reject();\nstate.ready.catch(() => {});`,
      },
    ],
    [
      "in a promise inside an object",
      "await state.ready;",
      "const state = { ready: directory.reject() };\nstate.ready.catch(() => {});",
    ],
    [
      "in a promise that another file assigns to a field",
      "await store.ready;",
      `import { store } from "./store.js";`,
      {
        "src/store.js": `import directory from "directory";\nclass Store { ready = null; }\nexport const store = new Store();\nstore.ready = directory.reject();\nstore.ready.catch(() => {});`,
      },
    ],
    ["in a thenable", "await directory.query;"],
    [
      "through a reject that is kept",
      "await new Promise((resolve, reject) => { waiting = reject; });",
      "let waiting;\nconst timer = setInterval(() => { if (waiting) { clearInterval(timer); waiting(directory.failure); } });",
    ],
    [
      "through a reject that is queued",
      "await new Promise((resolve, reject) => { waiting.push({ resolve, reject }); });",
      "const waiting = [];\nconst timer = setInterval(() => { if (waiting[0]) { clearInterval(timer); waiting[0].reject(directory.failure); } });",
    ],
    [
      "through a reject that a timer calls",
      "await new Promise((resolve, reject) => { setTimeout(reject, 0, directory.failure); });",
    ],
    [
      "in a promise that is cached",
      "await cache.get(id);",
      "const cache = new Map();\nfunction warm(target) { target.set(1, directory.reject()); target.get(1).catch(() => {}); }\nwarm(cache);",
    ],
    [
      "in a promise that an exported variable holds",
      "await ready;",
      `import { ready, start } from "./ready.js";\nstart(directory.reject());`,
      {
        "src/ready.js":
          "export let ready;\nexport function start(promise) { ready = promise; promise.catch(() => {}); }",
      },
    ],
    [
      "in a promise that a resolve is handed",
      "await new Promise((resolve) => { waiting = resolve; });",
      "let waiting;\nconst timer = setInterval(() => { if (waiting) { clearInterval(timer); waiting(directory.reject()); } });",
    ],
    [
      "in an error that a variable holds",
      "throw failure;",
      "let failure = new Error('busy');\nconst fill = (value) => { failure = value; };\nfill(directory.failure);",
    ],
    [
      "in an error that a field holds",
      "throw state.failure;",
      "const state = { failure: new Error('busy') };\nstate.failure = directory.failure;",
    ],
    [
      "in an error whose text is pasted",
      "throw new Error('load: ' + failure.message);",
      "const failure = directory.failure;",
    ],
    ["in a callback of a list that is sorted", "[2, 1].sort(compare);", "const compare = directory.fail;"],
    ["in a callback of a map", "new Map([[1, 2]]).forEach(visit);", "const { fail: visit } = directory;"],
    [
      "in a handler of finally",
      "await Promise.resolve().finally(cleanUp);",
      "const cleanUp = directory.fail;",
    ],
    [
      "in a constructor that is passed in",
      "make(directory.Client);",
      "class Local {}\nfunction make(Kind = Local) { return new Kind(); }",
    ],
    ["in a getter", "return String(directory.record.name);"],
    ["in a getter that is destructured", "const { name } = directory.record; console.log(name);"],
    [
      "in a getter of the project, in another file",
      "console.log(describe(session));",
      `import { session } from "./session.js";\nconst describe = (value) => \`\${value.user}\`;`,
      {
        "src/session.js": `import directory from "directory";\nexport const session = { get user() { return directory.fail(); } };`,
      },
    ],
    [
      "in a getter of the project that is destructured",
      "const { user } = session; console.log(user);",
      "const session = { get user() { return directory.fail(); } };",
    ],
    [
      "in a setter of the project",
      "session.user = id;",
      "const session = { set user(value) { directory.fail(); } };",
    ],
    ["in toString", "console.log(`${directory.record}`);"],
    ["in toJSON", "JSON.stringify(directory.record);"],
    ["in a method that is named like a string's", "directory.record.includes(id);"],
    ["in an iterator that is looped over", "for (const row of directory.cursor) console.log(row);"],
    ["in an iterator that is spread", "console.log([...directory.cursor]);"],
    ["in an iterator that is destructured", "const [row] = directory.cursor; console.log(row);"],
    ["in an iterator that is copied", "console.log(Array.from(directory.cursor));"],
    [
      "in a generator that was started elsewhere",
      "console.log([...pending]);",
      "function* rows() { yield directory.fail(); }\nconst pending = rows();",
    ],
    [
      "while it is imported",
      "await import('unready');",
      "",
      { "node_modules/unready/index.js": "require('directory').fail();" },
    ],
    ["in a function that replaces a variable", "hook();", "let hook = () => {};\nhook = directory.fail;"],
    [
      "in a function that replaces an exported variable",
      "hook();",
      `import { hook, setHook } from "./hook.js";\nsetHook(directory.fail);`,
      { "src/hook.js": "export let hook = () => {};\nexport function setHook(value) { hook = value; }" },
    ],
    [
      "in a function that replaces an exported function",
      "hook();",
      `import { hook, setHook } from "./hook.js";\nsetHook(directory.fail);`,
      { "src/hook.js": "export function hook() {}\nexport function setHook(value) { hook = value; }" },
    ],
    [
      "in a method that another file replaces",
      "hooks.before();",
      `import { hooks } from "./hooks.js";\nimport "./plugin.js";`,
      {
        "src/hooks.js": "export const hooks = { before() {} };",
        "src/plugin.js": `import directory from "directory";\nimport { hooks } from "./hooks.js";\nhooks.before = directory.fail;`,
      },
    ],
    [
      "in a method that Object.assign replaces",
      "hooks.before();",
      "const hooks = { before() {} };\nObject.assign(hooks, { before: directory.fail });",
    ],
    [
      "in a method that a computed key replaces",
      "hooks.before();",
      "const hooks = { before() {} };\nconst use = (name, hook) => { hooks[name] = hook; };\nuse('before', directory.fail);",
    ],
    [
      "in a method that a constructor's option replaces",
      "store.before();",
      `import { Store } from "./store.js";\nconst store = new Store(directory.fail);`,
      {
        "src/store.js":
          "export class Store { constructor(hook) { if (hook) this.before = hook; } before() {} }",
      },
    ],
    [
      "in a method that a subclass overrides",
      "new Remote().get();",
      "class Store { get() { this.read(); } read() {} }\nclass Remote extends Store { read() { directory.fail(); } }",
    ],
    [
      "in a static method that a subclass overrides",
      "Remote.get();",
      "class Store { static get() { this.read(); } static read() {} }\nclass Remote extends Store { static read() { directory.fail(); } }",
    ],
    [
      "in a method that a mixin overrides",
      "new Remote().get();",
      "class Store { get() { this.read(); } read() {} }\nconst remote = (Base) => class extends Base { read() { directory.fail(); } };\nconst Remote = remote(Store);",
    ],
    [
      "in a method that an heir of an object overrides",
      "base.get.call({ read: directory.fail });",
      "const base = { get() { this.read(); }, read() {} };",
    ],
    [
      "in a field that another file replaces",
      "service.get();",
      `import { Service } from "./service.js";\nconst service = new Service();\nservice.store = new directory.Base();`,
      {
        "src/service.js":
          "class Store { lookUp() {} }\nexport class Service { store = new Store(); get() { this.store.lookUp(); } }",
      },
    ],
  ]);
});
