import type { ReasonId } from "../edits/reasons.js";

/** For each reason, a site where `e` has been caught, and a way to finish it. */
export const examples: Record<ReasonId, [before: string, after: string]> = {
  "unproven-error": [
    'const isGone = (err) => err.message.includes("gone");',
    "const isGone = (err: Error) => is(err, ErrGone);",
  ],
  "error-out-of-reach": [
    'try { load(); } catch ({ message }) {\n  throw new Error("load: " + message);\n}',
    'try { load(); } catch (e) {\n  throw errorf("load: %w", e);\n}',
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
  translated: [
    'if (e.code === "ENOENT") return defaults;',
    '// errmod-ignore: a missing include is a ConfigError\nif (e.code === "ENOENT") return defaults;',
  ],
  "later-check": [
    "if (e.cause instanceof Busy) retry();\nelse if (e instanceof Fatal) stop();",
    "if (e instanceof Fatal) stop();\nelse if (as(e.cause, Busy)) retry();",
  ],
  "missing-link": ['if (e.code === "23505") return 409;', 'if (e.original?.code === "23505") return 409;'],
  "old-runtime": ["throw new Error(`load: ${e.message}`);", 'throw errorf("load: %w", e);'],
  "unread-class": [
    'import { ApiError } from "api";\nthrow new ApiError("load", e);',
    'import { ApiError } from "api";\nthrow wrap(new ApiError("load"), e);',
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
    "if (/socket closed|took too long|try later/.test(e.message)) retry();",
    "const isTransient = /socket closed|took too long|try later/.test(e.message);\nif (isTransient) retry();",
  ],
  "compared-in-test": [
    'expect(load).toThrow(new Error("bad config"));',
    'expect(load).toThrow("bad config");',
  ],
  "few-sites": ["$ errmod migrate", "$ errmod runtime\n$ errmod migrate"],
  "common-word": [
    'if (e.message.includes("disk")) retry();',
    'if (e.message.includes("disk is full")) retry();',
  ],
  "shared-pattern": [
    "const OPEN = /doors? open/;\nif (OPEN.test(e.message) || OPEN.test(log)) retry();",
    'const OPEN = /doors? open/;\nconst ErrOpen = sentinel("open", { text: OPEN });\nif (is(e, ErrOpen) || OPEN.test(log)) retry();',
  ],
  redacted: [
    'throw new Error("login: " + redact(e.message));',
    '// errmod-ignore: the cause holds the password\nthrow new Error("login: " + redact(e.message));',
  ],
  "cut-message": [
    'throw new Error("deploy: " + e.message.split("\\n")[0]);',
    'throw new Error("deploy: " + e.message.split("\\n")[0], { cause: seal(e) });',
  ],
  "link-is-read": [
    'try { throw new Error("sync: " + e.message); } catch (error) {\n  respond(error.cause?.status ?? 500);\n}',
    'try { throw errorf("sync: %w", e); } catch (error) {\n  respond(as(error, HttpError)?.status ?? 500);\n}',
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
  "outermost-only": ['if (e.message === "empty") retry();', "if (is(e, ErrEmpty)) retry();"],
  "dynamic-text": [
    "if (e.message.includes(table)) retry();",
    "if (as(e, TableError)?.table === table) retry();",
  ],
  "derived-text": ['if (e.stack.includes("hang up")) retry();', "if (is(e, ErrHangUp)) retry();"],
  "match-used": ["const id = e.message.match(/id (\\d+)/)?.[1];", "const id = as(e, DuplicateError)?.id;"],
  "outer-message": [
    'if (e.message.includes("not found")) res.send(e.message);',
    'const isMissing = (x) => x.message?.startsWith("not found");\nconst missing = as(e, isMissing);\nif (missing) res.send(missing.message);',
  ],
  "message-lookup": [
    "const status = STATUS[e.message];",
    "const STATUS = [[ErrNotFound, 404], [ErrExpired, 410]];\nconst status = STATUS.find(([target]) => is(e, target))?.[1];",
  ],
  "text-passed": ["if (isRateLimit(e.message)) wait();", "if (is(e, ErrRateLimit)) wait();"],
  "missing-message": ['if (e.message?.indexOf("busy") !== -1) retry();', "if (is(e, ErrBusy)) retry();"],
  "never-matches": [
    'if (e.message.toLowerCase().includes("Busy")) retry();',
    'if (e.message.toLowerCase().includes("busy")) retry();',
  ],
  "unknown-encoding": [
    '// saved as Latin-1\nif (e.message.includes("épuisé")) retry();',
    "// saved as UTF-8\nif (is(e, ErrEpuise)) retry();",
  ],
  "sentinel-unproven": [
    'export const ErrGone = sentinel("gone");',
    'export const ErrGone = sentinel("gone", { text: true });',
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
    "// the proxy\nif (is(e, ErrBusy)) retry();",
  ],
  "ts-expect-error": [
    '// @ts-expect-error\nif (e.message.includes("busy")) retry();',
    "if (is(e, ErrBusy)) retry();",
  ],
  directive: [
    '// eslint-disable-next-line no-unsafe-call\nif (e.message.includes("busy")) retry();',
    "if (is(e, ErrBusy)) retry();",
  ],
  serialised: [
    'page.evaluate(() => load().catch((x) => x.message.includes("busy")));',
    "page.evaluate(() => load()).catch((x) => is(x, ErrBusy));",
  ],
  sandboxed: [
    'jest.mock("./db", () => load().catch((x) => x.message.includes("busy")));',
    '// errmod-ignore: a mock can\'t use imports\njest.mock("./db", () => load().catch((x) => x.message.includes("busy")));',
  ],
  cloned: [
    'port.postMessage(new Error("job: " + e.message));',
    'port.postMessage(toJSON(errorf("job: %w", e)));',
  ],
  "classic-script": [
    'window.isBusy = (e) => e.message.includes("busy");',
    'import { is } from "./errmod/index.js";\nwindow.isBusy = (e) => is(e, ErrBusy);',
  ],
  "no-runtime": ["// errmod.config.json\n{}", '// errmod.config.json\n{ "runtimeDir": "src/errors" }'],
  "not-in-image": ["# Dockerfile\nCOPY server.js ./", "# Dockerfile\nCOPY server.js ./\nCOPY errmod errmod"],
  migration: [
    'if (e.message.includes("exists")) return;',
    '// errmod-ignore: a migration\nif (e.message.includes("exists")) return;',
  ],
  "loaded-alone": [
    'if (e.message.includes("exists")) return;',
    '// errmod-ignore: a template\nif (e.message.includes("exists")) return;',
  ],
  "not-shipped": ["# .npmignore\n*\n!index.js", "# .npmignore\n*\n!index.js\n!errmod/\n!**/errmod/*"],
  "checked-copy": [
    "{ linterOptions: { noInlineConfig: true } }",
    '{ linterOptions: { noInlineConfig: true } },\n{ ignores: ["**/errmod*/"] }',
  ],
  automock: ['{ "automock": true }', '{ "automock": true, "unmockedModulePathPatterns": ["/errmod"] }'],
  "needs-runtime": ["$ errmod migrate --no-runtime", "$ errmod migrate"],
  overlap: ["$ errmod migrate", "$ errmod migrate -t errorf\n$ errmod migrate"],
  declined: ['throw new Error("load: " + e.message);', 'throw errorf("load: %w", e);'],
  "new-diagnostic": ["new Error(`load: ${e}`).traced;", "wrap(new Error(`load: ${e}`), e).traced;"],
  "not-written": [
    "$ errmod migrate\nerrmod: src/a.ts: cannot be written: it is read-only",
    "$ chmod u+w src/a.ts\n$ errmod migrate",
  ],
};
