/** Why a site was left, and how to finish it. The report, `errmod explain` and the docs all read this. */
export interface Reason {
  /** What is true of the site, in one line. */
  summary: string;
  /** Why errmod leaves it. */
  why: string;
  /** How to finish it by hand. */
  advice: string;
  /** What a JavaScript file needs beyond that. */
  inJavaScript?: string;
}

export const reasons = {
  "unproven-error": {
    summary: "The value looks like an error, but nothing shows that it is one",
    why: "A value counts as an error by where it comes from: a `catch`, a rejection handler, an error listener or callback, or an Error type. A name alone proves nothing.",
    advice:
      "If it is an error, declare it as an `Error` and run again. If it is plain data, mark the site with `// errmod-ignore: why`.",
    inJavaScript:
      "In JavaScript, a comment declares it: `/** @type {Error} */` before a parameter or above a variable.",
  },
  "error-out-of-reach": {
    summary: "The error behind this text can't be named here",
    why: "The text was saved earlier, and since then the error has gone out of scope, been replaced or had its message changed. Or it has no name, or naming it again would run code twice.",
    advice: "Keep the error itself in a variable, in place of its text, and run again.",
  },
  redacted: {
    summary: "The error's text is redacted or edited on its way into the message",
    why: "Loggers print a cause, so a link would put back whatever was taken out.",
    advice:
      "If the edit hides nothing, pass the caught error as the `cause`. Otherwise mark the site with `// errmod-ignore: why`.",
  },
  "cut-message": {
    summary: "The new error may hold only a part of the caught one's message",
    why: "A first line, a short form, another field or a code leaves the rest out, and so may a function that errmod can't read. Loggers print a cause's whole message.",
    advice:
      "If that message may be shown, run again with --all. Otherwise mark the site with `// errmod-ignore: why`.",
  },
  "link-is-read": {
    summary: "Other code would act on the new link",
    why: "A handler that this error may reach decides by whatever `.cause` or `.errors` holds, sends it on or assigns it. Or a library follows causes, as the AWS SDK's retries and Next's `unstable_rethrow` do.",
    advice:
      "Have the handler ask for one class or code of cause, as `as` and `is` do. If it should see this link too, run again with --widen.",
  },
  "hidden-on-purpose": {
    summary: "The caught error seems to be dropped on purpose",
    why: "A comment that declines a cause, a vague message or a failed decryption suggests that it must not travel on. Loggers print a cause.",
    advice:
      "If so, mark the site with `// errmod-ignore: why`. If not, pass the caught error as the `cause`.",
  },
  "unread-class": {
    summary: "The caught error is handed to a class that errmod can't read",
    why: "The class may keep it as the cause already, and a second link would then say the same thing twice.",
    advice:
      "Install the class's package, or name the argument under `causes` in the configuration. If the class drops it, add `wrap`.",
  },
  secret: {
    summary: "The caught error may hold a secret",
    why: "`new URL`, parsers, child processes and HTTP clients repeat their input in their errors. Loggers print a cause's message, and all its fields unless it is sealed.",
    advice:
      "If that input is no secret, pass the caught error as the `cause`. Otherwise mark the site with `// errmod-ignore: why`.",
  },
  "other-cause": {
    summary: "The new error's `cause` is not the caught error",
    why: "It is a part of that error, a record around it, data that the class keeps there, or absent. `is` and `as` do not find the caught one through it, and an existing cause is never replaced.",
    advice: "Make the caught error the `cause`, or write `wrap(error, caught)`.",
  },
  "message-from-cause": {
    summary: "The class makes its message from its cause",
    why: "A link would change what the message says.",
    advice: "If the new message will do, pass the caught error as the `cause`.",
  },
  "own-field": {
    summary: "The class has a place of its own for the inner error",
    why: "To fill a field would put the error wherever the new one is serialised. Any other link would go past that place, or pass the error twice.",
    advice:
      "Hand the class `seal(error)` there, unless that field is sent to clients. If a constructor of yours does not make that its `cause`, end it with `wrap(this, error)`.",
  },
  "common-word": {
    summary: "The check looks for a common word",
    why: "Such a word is in many messages, and a sentinel that is named after it would name no condition.",
    advice:
      "Search for a phrase that says what is wrong, or keep the text in a constant that is named for it, such as `DISK_FULL`, and run again.",
  },
  "unnamed-condition": {
    summary: "Nothing names the condition that the check looks for",
    why: "A sentinel is worth its lines if its name says more than the search did, or if a throw or another check shares its phrase. This one would only move a piece of text to another file.",
    advice:
      "Keep the result in a constant of its own whose name starts with `is`, `has` or `needs` and says what is wrong, such as `isTransient`, and run again.",
  },
  "among-keywords": {
    summary: "Another check of this error's message stays, since it names no condition",
    why: "One `is` among searches for keywords would mix two styles in one ladder.",
    advice: "Name what the other checks look for, as their advice says, and run again.",
  },
  "misses-wrapped": {
    summary: "The check misses an error that arrives wrapped, which is a bug",
    why: "To mend it changes what the code decides, and `migrate` changes no decision.",
    advice: "Run `errmod vet --fix`. It mends the check, or shows the wrap and what remains to do.",
  },
  "compared-in-test": {
    summary: "A test compares this error whole, and expects no cause",
    why: "Jest's matchers and `assert.deepStrictEqual` compare causes too, and snapshots print them. That test would fail.",
    advice: 'Have the test expect the message alone, as in `toThrow("text")`, and run again.',
  },
  "few-sites": {
    summary: "The edit needs a further copy of the runtime, for only a few sites",
    why: "No copy of the runtime is in this file's reach, and errmod adds a further one only for a class, three checks or many links.",
    advice:
      "Run `errmod runtime` in this package, or `errmod runtime --shared` in its workspace, and run again.",
  },
  "shared-pattern": {
    summary: "The check's pattern or list is a constant that other code can use",
    why: "A sentinel would hold a second copy, and an edit to the constant would no longer reach the check.",
    advice: "Declare a sentinel beside the constant, with that as its `text`, and test it with `is`.",
  },
  "unrelated-error": {
    summary: "The new error is not about the caught one",
    why: "It has another cause, or follows from other work that the handler did. A link would make checks match the wrong failure.",
    advice:
      "If both matter, write `wrap(error, caught)`. If not, mark the site with `// errmod-ignore: why`.",
  },
  "combined-text": {
    summary: "The check is one of several that must hold for the same message",
    why: "`is` looks at each error of the tree alone. Two of them could match different errors, and `!is` could lose a match to a deeper one.",
    advice:
      "Declare one sentinel whose `text` is an expression for the whole condition, and test it with `is`.",
  },
  "cause-set-later": {
    summary: "The new error's `cause` is assigned afterwards",
    why: "A link made first would change that field from enumerable to hidden.",
    advice: "After the assignment, add `wrap(error, caught)`.",
  },
  "message-assigned": {
    summary: "An error's text is assigned to another error's message",
    why: "The new error is made in one place and given its text in another, so there is no one expression to wrap.",
    advice: "After the assignment, add `wrap(error, caught)`.",
  },
  "thrown-text": {
    summary: "An error's text is thrown, rejected or handed on as a string or plain object",
    why: "Handlers now receive that value. Giving them an Error would change what they print and compare.",
    advice: 'Throw `errorf("context: %w", error)`, and update the handlers that expect the old value.',
  },
  "error-factory": {
    summary: "The error is made by a function, which is not handed the caught one",
    why: "The function may return a shared error or no error at all, and a link would be added to that.",
    advice:
      "If it returns a new error, write `wrap(makeError(...), caught)`. If it throws one, hand it the caught error too, as the `cause`.",
  },
  "outermost-only": {
    summary: "The check sees only the outermost error",
    why: "`===`, `startsWith`, `endsWith`, anchored expressions and `switch` do not match an error that has been wrapped. `is` would.",
    advice: "If a wrapped error should match too, run again with --widen.",
  },
  "dynamic-text": {
    summary: "The text that the check looks for is not a constant",
    why: "A sentinel is declared once, with its text. This text is only known when the code runs.",
    advice:
      "Declare a sentinel for each text and test them with `is`, or give the error a field that holds the changing part.",
  },
  "derived-text": {
    summary: "The check searches text that may not be the error's own message",
    why: "`String(e)`, a stack or a helper's result can hold text that the message lacks. `is` would lose those matches.",
    advice:
      "If the message is enough, search `e.message` and run again. Otherwise use `as(e, guard)` with the same test.",
  },
  "match-used": {
    summary: "The code uses where or what the search matched",
    why: "`is` only says whether there is a match.",
    advice: "Put the value in a field of the error where it is thrown, and read it with `as`.",
  },
  "outer-message": {
    summary: "The check decides whether the outer error's message is shown",
    why: "With a match deeper in the tree, the branch would show or return the text of another error, which the other branch keeps back.",
    advice: "Find the error that matches with `as(e, guard)`, and show that one's message.",
  },
  "outer-error": {
    summary: "The code around the check is about the outer error",
    why: "It passes that error on, changes it or reads its other fields. With a match deeper in the tree, it would do so to an error that did not match.",
    advice: "If a wrapped error should match too, find it with `as(e, guard)` and use what is found.",
  },
  "inner-message": {
    summary: "The branch would show an inner error's text",
    why: "It sends or returns the message of the error that matched. Found with `as`, that may be one whose text a wrap has kept back.",
    advice: "If that text may be shown, write `const found = as(e, Class)` and use `found` in the branch.",
  },
  "inexact-check": {
    summary: "The check asks more than whether a code or a name is one value",
    why: "A sentinel matches one code or one name exactly. A prefix, a pattern, a long list or `==` on a number lets others pass too.",
    advice: "Put the test in a guard, and search with `as(e, guard)`.",
  },
  "unfit-guard": {
    summary: "The guard or the class can't be handed to `as` as it is",
    why: "It is a method, or takes further arguments. `as` calls a guard with the error alone. It also takes a plain `function` with no base and no methods for a guard, and would run it.",
    advice: "Hand `as` a function that makes the test.",
  },
  translated: {
    summary: "The error that the check wants may be turned into another on its way",
    why: "Some code wraps or replaces it, perhaps to keep it from this branch. `is` and `as` would find it all the same.",
    advice:
      "If it should match there too, use `is` or `as`. If not, mark the site with `// errmod-ignore: why`.",
  },
  "later-check": {
    summary: "A later check may be after an error that this one would take",
    why: "`is` and `as` also match an error that only holds the wanted one, and the first test to pass wins.",
    advice: "Put the checks of the outer error first, or have them all use `is` and `as`.",
  },
  "missing-link": {
    summary: "The check misses its error, and the wrap has no link for `is` or `as` to follow",
    why: "The wrap drops the error, or keeps it in a field that is no `cause`.",
    advice: "Have the wrap keep the caught error as its `cause`, or test the field that holds it.",
  },
  "old-runtime": {
    summary: "The runtime is from an older release, and errmod may not refresh it",
    why: "It does not seal what it links, so a logger would print every field of a cause.",
    advice:
      "Run `errmod runtime --force`, which discards your edits to the copy, or update the package that --runtime names.",
  },
  "message-lookup": {
    summary: "An error's message is the key of a table",
    why: "A lookup needs the whole message, so it fails once the error is wrapped. The table's keys have no sentinels.",
    advice: "Make the table a list of pairs of a sentinel and a value, and search it with `is`.",
  },
  "text-passed": {
    summary: "An error's message is handed to a function that searches it",
    why: "The function gets only the text, and `is` needs the error.",
    advice: "Pass the error in its place, search its `message` in the function, and run again.",
  },
  "missing-message": {
    summary: "The check has its own answer when there is no message at all",
    why: 'As in `e.message?.indexOf("x") !== -1`, a missing message is no failed search here, or the `undefined` of `?.` is passed on. `is` would give `false`.',
    advice: "If that was not meant, write `includes(...) ?? false` and run again.",
  },
  "never-matches": {
    summary: "The check can never pass",
    why: "The message is put in one case, and the text that is looked for has letters in the other.",
    advice: "Correct the text and run again.",
  },
  "unknown-encoding": {
    summary: "The text is not ASCII, and the file is not Unicode",
    why: "What such text means depends on the tool that reads the file, so a sentinel in another file might not match it.",
    advice: "Save the file as UTF-8 and run again.",
  },
  "sentinel-unproven": {
    summary: "The configured sentinel might not match every error that the text did",
    why: "It does not match this text, and an error that arrives here with the text may not be linked to it.",
    advice: "Declare it with `sentinel(message, { text: true })` and run again.",
  },
  narrowing: {
    summary: "Other code relies on what this test proves about the value",
    why: "`as` and `is` may find an error deeper in the tree, and tell the compiler nothing about the value that was tested. Some code that uses that value can't be given the found one instead.",
    advice: "Write `const found = as(cause, Class)`, and use `found` where the code needs that class.",
  },
  "search-loop": {
    summary: "The code walks the causes level by level, and does more than find one error",
    why: "It counts, collects, tests several classes or follows a field that `as` does not.",
    advice: "Use `as(error, Class)` for the first error of a class, or loop over `all(error)`.",
  },
  "list-used-elsewhere": {
    summary: "The list of messages is used as strings elsewhere",
    why: "To keep the errors, the list would have to hold errors, and other code reads or fills it as text.",
    advice: "Collect the errors in a second list, and write `wrap(error, errors)`.",
  },
  "comment-inside": {
    summary: "A comment stands inside the expression",
    why: "The new code has no place for it.",
    advice: "Move the comment above the statement and run again.",
  },
  "ts-expect-error": {
    summary: "An `@ts-expect-error` covers the site",
    why: "The edit may remove the expected error, which is an error in itself.",
    advice: "Replace the comment with a cast and run again.",
    inJavaScript: "In JavaScript, a cast is `/** @type {Error} */ (value)`.",
  },
  directive: {
    summary: "A comment silences a linter or the compiler at the site",
    why: "The edit may leave the comment with nothing to silence, which linters report, or move what it silences to another line.",
    advice: "Remove the comment and run again. Put it back if your checks still need it.",
  },
  serialised: {
    summary: "The function is sent to run somewhere else",
    why: "Its source text is evaluated in a page or a worker, where this file's imports do not exist.",
    advice:
      "Leave it and mark it with `// errmod-ignore: why`, or wrap the error where the result comes back.",
  },
  sandboxed: {
    summary: "The code can't use an import",
    why: "A test runner moves a mock's factory above the imports, and Electron's sandbox lets a preload script load no file.",
    advice: "Leave it and mark it with `// errmod-ignore: why`, or link the error by hand with `{ cause }`.",
  },
  cloned: {
    summary: "The error is built to be cloned or posted",
    why: "A structured clone takes in the cause, and throws if that holds a function or another value that can't be cloned.",
    advice: "Leave it and mark it with `// errmod-ignore: why`, or link a cause that you know can be cloned.",
  },
  "classic-script": {
    summary: "The file is a script, not a module",
    why: "It has no import, export or `require`. An import would fail, or would turn its globals into locals.",
    advice: "If it is a module, add `export {}` or a `require` and run again.",
  },
  "no-runtime": {
    summary: "The file has no runtime that it can load",
    why: "Its tsconfig does not admit a copy of the runtime, or every place for one is taken, or is a folder whose files are routes or plug-ins.",
    advice:
      "Set `runtimeDir` in errmod.config.json to a folder that the tsconfig includes, or pass --runtime.",
  },
  "not-in-image": {
    summary: "A container's image would lack the runtime",
    why: "A Dockerfile copies this file, and would not copy a new folder beside it. The import would fail when the image runs.",
    advice: "Have the Dockerfile copy a folder `errmod/` beside the file, and run again.",
  },
  migration: {
    summary: "The file is a database migration, or lies among them",
    why: "Migrations are copied, saved and run apart from the code around them, as when an earlier release rolls a later one back. A new import would fail there.",
    advice: "Leave it and mark it with `// errmod-ignore: why`.",
  },
  "loaded-alone": {
    summary: "The file may be loaded without the files around it",
    why: "The project reads, copies, packs or serves it, or keeps it in a folder for that, such as `templates` or `public`. A new import would find nothing there.",
    advice: "Leave it and mark it with `// errmod-ignore: why`.",
  },
  "not-shipped": {
    summary: "A clone or the published package would lack the runtime",
    why: "A `.gitignore` or `.npmignore` keeps this file, and leaves out every folder where its copy could go.",
    advice: "Add `!errmod/` and `!**/errmod/*` to that list, and run again.",
  },
  "checked-copy": {
    summary: "A check of the project would fail on the runtime",
    why: "ESLint is told to read no comment that skips a file, or cspell's words are in a program. errmod edits no such settings.",
    advice:
      "Have ESLint ignore `**/errmod*/`, or add `errmod` and `errorf` to cspell's words, and run again.",
  },
  automock: {
    summary: "Jest would mock the runtime",
    why: "With `automock`, every imported function returns `undefined` in tests, and so would `errorf` and `is`.",
    advice: 'Add `"/errmod"` to `unmockedModulePathPatterns` in Jest\'s settings, and run again.',
  },
  "needs-runtime": {
    summary: "The edit needs the runtime, which is turned off",
    why: "With --no-runtime, errmod makes only the edits that the language itself allows, such as `{ cause }`.",
    advice: 'Run without --no-runtime, and without `"runtime": false` in errmod.config.json.',
  },
  declined: {
    summary: "The edit was not taken in review",
    why: "With --interactive, errmod makes only the edits that you take.",
    advice: "Run again to take it, or mark the site with `// errmod-ignore: why`.",
  },
  "new-diagnostic": {
    summary: "The edit added a compiler error, and was taken back",
    why: "--verify type-checks before and after.",
    advice: "Convert it by hand, keeping the type that the code relied on.",
  },
  "not-written": {
    summary: "The file, or one that it needs, could not be written",
    why: "A site's edits apply together or not at all.",
    advice: "Mend the failure that the report names and run again.",
  },
} satisfies Record<string, Reason>;

export type ReasonId = keyof typeof reasons;
