import type { ReasonId } from "../edits/reasons.js";

/**
 * For each reason, a site where `e` has been caught, and what its advice makes of that. A line with `$` is a command,
 * and a comment with a file's name starts that file. A test follows each one.
 */
export const examples: Record<ReasonId, [before: string, after: string]> = {
  "unproven-error": [
    'const isGone = (err) => err.message.includes("gone");',
    'const isGone = (err: Error) => err.message.includes("gone");',
  ],
  "error-out-of-reach": [
    'try { load(); } catch ({ message }) {\n  throw new Error("load: " + message);\n}',
    'try { load(); } catch (e) {\n  throw new Error("load: " + e.message);\n}',
  ],
  "outer-error": [
    'if (e.code === "23505") report(e.constraint);',
    "const found = as(e, isUniqueViolation);\nif (found) report(found.constraint);",
  ],
  "inner-message": [
    "if (e instanceof InputError) res.send(e.message);",
    "const found = as(e, InputError);\nif (found) res.send(found.message);",
  ],
  "inexact-check": ['if (e.code.startsWith("ERR_TLS")) retry();', "if (as(e, isTlsError)) retry();"],
  "unfit-guard": [
    "if (ApiError.isInstance(e)) retry();",
    "if (as(e, (inner) => ApiError.isInstance(inner))) retry();",
  ],
  translated: ["if (e.cause instanceof HttpError) retry();", "if (as(e.cause, HttpError)) retry();"],
  "later-check": [
    "if (e.cause instanceof Busy) retry();\nelse if (e instanceof Fatal) stop();",
    "if (e instanceof Fatal) stop();\nelse if (as(e.cause, Busy)) retry();",
  ],
  "missing-link": [
    'function sync() { try { throw new HttpError(); } catch (e) { throw new Error("no sync"); } }\ntry { sync(); } catch (e) { if (e instanceof HttpError) retry(); }',
    'function sync() { try { throw new HttpError(); } catch (e) { throw new Error("no sync", { cause: e }); } }\ntry { sync(); } catch (e) { if (e instanceof HttpError) retry(); }',
  ],
  "old-runtime": ["throw new Error(`load: ${e.message}`);", "$ errmod runtime --force\n$ errmod migrate"],
  "unread-class": [
    'import { ApiError } from "api";\nthrow new ApiError("load: " + e.message, e);',
    'import { ApiError } from "api";\nthrow wrap(new ApiError("load: " + e.message), e);',
  ],
  secret: [
    'try { new URL(databaseUrl); } catch (e) {\n  throw new Error("bad address");\n}',
    'try { new URL(databaseUrl); } catch (e) {\n  // errmod-ignore: its input has the password\n  throw new Error("bad address");\n}',
  ],
  "other-cause": ['throw new Error("load", { cause: e.cause });', 'throw new Error("load", { cause: e });'],
  "message-from-cause": [
    "class Sync extends Error { get message() { return `sync: ${this.cause}`; } }\nthrow new Sync();",
    "class Sync extends Error { get message() { return `sync: ${this.cause}`; } }\nthrow new Sync(undefined, { cause: e });",
  ],
  "unnamed-condition": [
    'if (e.message.includes("content hash")) retry();',
    'const isCorrupt = e.message.includes("content hash");\nif (isCorrupt) retry();',
  ],
  "compared-in-test": [
    'throw new Error("load: " + e.message);\n// load.test.js\nexpect(load).toThrow(new Error("load: no file"));',
    '// load.test.js\nexpect(load).toThrow("load: no file");',
  ],
  "own-field": [
    'class Failure extends Error {\n  constructor(text, { original }) { super(text); this.original = original; }\n}\nthrow new Failure("load: " + e.message, {});',
    'class Failure extends Error {\n  constructor(text, { original }) { super(text); this.original = original; wrap(this, original); }\n}\nthrow new Failure("load: " + e.message, { original: seal(e) });',
  ],
  "among-keywords": [
    'if (e.message.includes("disk")) free();\nif (e.message.includes("token")) signIn();\nif (e.message.includes("timed out")) retry();',
    'if (e.message.includes("disk is full")) free();\nif (e.message.includes("token expired")) signIn();\nif (e.message.includes("timed out")) retry();',
  ],
  "misses-wrapped": [
    'try { await fetch(url); } catch (e) {\n  if (e.code === "ECONNRESET") retry();\n}',
    "$ errmod vet --fix",
  ],
  "few-sites": ['throw new Error("load: " + e.message);', "$ errmod runtime\n$ errmod migrate"],
  "common-word": [
    'if (e.message.includes("disk")) retry();',
    'const DISK_FULL = "disk";\nif (e.message.includes(DISK_FULL)) retry();',
  ],
  "shared-pattern": [
    "const OPEN = /doors? open/;\nif (OPEN.test(e.message) || OPEN.test(log)) retry();",
    'const OPEN = /doors? open/;\nconst ErrOpen = sentinel("open", { text: OPEN });\nif (is(e, ErrOpen) || OPEN.test(log)) retry();',
  ],
  redacted: [
    'throw new Error("login: " + redact(e.message));',
    '// errmod-ignore: the cause holds the password\nthrow new Error("login: " + redact(e.message));',
  ],
  "cut-message": ['throw new Error("deploy: " + e.message.split("\\n")[0]);', "$ errmod migrate --all"],
  "link-is-read": [
    'try { throw new Error("sync: " + e.message); } catch (error) {\n  respond(error.cause?.status ?? 500);\n}',
    'try { throw new Error("sync: " + e.message); } catch (error) {\n  respond(as(error, HttpError)?.status ?? 500);\n}',
  ],
  "hidden-on-purpose": [
    'throw new Error("Invalid credentials");',
    '// errmod-ignore: clients must not learn why\nthrow new Error("Invalid credentials");',
  ],
  "unrelated-error": [
    'throw new Error("undo failed", { cause: first });',
    'throw wrap(new Error("undo failed", { cause: first }), e);',
  ],
  "combined-text": [
    'e.message.includes("lock") && e.message.includes("wait");',
    'const ErrLockWait = sentinel("lock wait", { text: /(?=.*lock).*wait/s });\nis(e, ErrLockWait);',
  ],
  "cause-set-later": [
    'const error = new Error("save: " + e.message);\nerror.cause = response;',
    'const error = new Error("save: " + e.message);\nerror.cause = response;\nwrap(error, e);',
  ],
  "message-assigned": [
    'const error = new Error();\nerror.message = "load: " + e.message;',
    'const error = new Error();\nerror.message = "load: " + e.message;\nwrap(error, e);',
  ],
  "thrown-text": ['throw "load: " + e.message;', 'throw errorf("load: %w", e);'],
  "error-factory": [
    'throw makeError("load: " + e.message);',
    'throw wrap(makeError("load: " + e.message), e);',
  ],
  "outermost-only": ['if (e.message === "empty") retry();', "$ errmod migrate --widen"],
  "dynamic-text": [
    "if (e.message.includes(table)) retry();",
    "if (as(e, TableError)?.table === table) retry();",
  ],
  "derived-text": [
    'if (e.stack.includes("hang up")) retry();',
    'if (e.message.includes("hang up")) retry();',
  ],
  "match-used": ["const id = e.message.match(/id (\\d+)/)?.[1];", "const id = as(e, DuplicateError)?.id;"],
  "outer-message": [
    'if (e.message.includes("not found")) res.send(e.message);',
    'const isMissing = (x) => x.message?.startsWith("not found");\nconst missing = as(e, isMissing);\nif (missing) res.send(missing.message);',
  ],
  "message-lookup": [
    "const status = STATUS[e.message];",
    "const STATUS = [[ErrNotFound, 404], [ErrExpired, 410]];\nconst status = STATUS.find(([target]) => is(e, target))?.[1];",
  ],
  "text-passed": [
    'const isRateLimit = (text) => text.includes("rate limit");\nif (isRateLimit(e.message)) wait();',
    'const isRateLimit = (error) => error.message.includes("rate limit");\nif (isRateLimit(e)) wait();',
  ],
  "missing-message": [
    'if (e.message?.indexOf("busy") !== -1) retry();',
    'if (e.message?.includes("busy") ?? false) retry();',
  ],
  "never-matches": [
    'if (e.message.toLowerCase().includes("Busy")) retry();',
    'if (e.message.toLowerCase().includes("busy")) retry();',
  ],
  "unknown-encoding": [
    '// saved as Latin-1\nif (e.message.includes("café is closed")) retry();',
    '// saved as UTF-8\nif (e.message.includes("café is closed")) retry();',
  ],
  "sentinel-unproven": [
    'if (e.message.includes("gone")) retry();\n// errors.js\nexport const ErrGone = sentinel("gone");',
    '// errors.js\nexport const ErrGone = sentinel("gone", { text: true });',
  ],
  narrowing: [
    "if (e.cause instanceof HttpError) {\n  const { cause } = e;\n  report(cause.status);\n}",
    "const httpError = as(e.cause, HttpError);\nif (httpError) report(httpError.status);",
  ],
  "search-loop": [
    "for (let at = e; at; at = at.cause)\n  if (at instanceof HttpError) statuses.push(at.status);",
    "for (const each of allAs(e, HttpError)) statuses.push(each.status);",
  ],
  "list-used-elsewhere": [
    'const texts = [];\ntexts.push(e.message);\nshow(texts);\nthrow new Error(texts.join("\\n"));',
    'texts.push(e.message);\nerrors.push(e);\nshow(texts);\nthrow wrap(new Error(texts.join("\\n")), errors);',
  ],
  "comment-inside": [
    'if (e.message.includes(/* the proxy */ "busy")) retry();',
    '// the proxy\nif (e.message.includes("busy")) retry();',
  ],
  "ts-expect-error": [
    '// @ts-expect-error\nif (e.message.includes("busy")) retry();',
    'if ((e as Error).message.includes("busy")) retry();',
  ],
  directive: [
    '// eslint-disable-next-line no-unsafe-call\nif (e.message.includes("busy")) retry();',
    'if (e.message.includes("busy")) retry();',
  ],
  serialised: [
    'page.evaluate(() => load().catch((x) => x.message.includes("busy")));',
    'page.evaluate(() => load()).catch((x) => x.message.includes("busy"));',
  ],
  sandboxed: [
    'jest.mock("./db", () => load().catch((x) => x.message.includes("busy")));',
    '// errmod-ignore: a mock can\'t use imports\njest.mock("./db", () => load().catch((x) => x.message.includes("busy")));',
  ],
  cloned: [
    'port.postMessage(new Error("job: " + e.message));',
    '// errmod-ignore: the cause may not be cloneable\nport.postMessage(new Error("job: " + e.message));',
  ],
  "classic-script": [
    '// page.js\nload().catch((e) => e.message.includes("busy"));',
    '// page.js\nload().catch((e) => e.message.includes("busy"));\nexport {};',
  ],
  "no-runtime": [
    'if (e.message.includes("busy")) retry();',
    '// errmod.config.json\n{ "runtimeDir": "errors" }',
  ],
  "not-in-image": [
    'if (e.message.includes("busy")) retry();\n# Dockerfile\nFROM node\nCOPY main.js ./',
    "# Dockerfile\nFROM node\nCOPY main.js ./\nCOPY errmod errmod",
  ],
  migration: [
    'if (e.message.includes("already exists")) return;',
    '// errmod-ignore: a migration\nif (e.message.includes("already exists")) return;',
  ],
  "loaded-alone": [
    'if (e.message.includes("already exists")) return;',
    '// errmod-ignore: a template\nif (e.message.includes("already exists")) return;',
  ],
  "not-shipped": [
    'if (e.message.includes("busy")) retry();\n# .npmignore\n*\n!main.js',
    "# .npmignore\n*\n!main.js\n!errmod/\n!**/errmod/*",
  ],
  "checked-copy": [
    'if (e.message.includes("busy")) retry();\n// eslint.config.js\nexport default [{ linterOptions: { noInlineConfig: true } }];',
    '// eslint.config.js\nexport default [{ linterOptions: { noInlineConfig: true } }, { ignores: ["**/errmod*/"] }];',
  ],
  automock: [
    'if (e.message.includes("busy")) retry();\n// jest.config.json\n{ "automock": true }',
    '// jest.config.json\n{ "automock": true, "unmockedModulePathPatterns": ["/errmod"] }',
  ],
  "needs-runtime": [
    'if (e.message.includes("busy")) retry();\n$ errmod migrate --no-runtime',
    "$ errmod migrate",
  ],
  declined: ['throw new Error("load: " + e.message);\n$ errmod migrate --interactive', "$ errmod migrate"],
  "new-diagnostic": [
    "throw new Error(`load ${name}: ${e.message}`);",
    "throw new Error(`load ${name}: ${e.message}`, { cause: e });",
  ],
  "not-written": ['if (e.message.includes("busy")) retry();', "$ chmod u+w main.ts\n$ errmod migrate"],
};
