import { resolve } from "node:path";
import { Command, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { rules, transformNames } from "../../transforms/rules.js";
import { diskHost } from "../host/disk.js";
import { exists } from "../host/host.js";
import { formatNames } from "../report/formats/index.js";
import { motto } from "../report/wording.js";
import type { Flags } from "../settings/settings.js";
import { runExplain } from "./explain.js";
import { runMigrate, runVet } from "./migrate.js";
import type { RuntimeFlags } from "./runtime.js";
import { printError } from "./terminal.js";
import type { TightenFlags } from "./tighten.js";

const overview = `
${motto}

Examples:
  errmod vet                       find bugs in error handling
  errmod vet --fix                 repair them, which changes what the code does
  errmod migrate --dry-run         see the diff, and write nothing
  errmod migrate                   convert, and report the sites that are left
  errmod migrate src -i            review the edits one by one
  errmod explain src/a.ts:12       learn why a line is changed, or left
  errmod tighten ErrNotFound       match a sentinel by identity, not by text
  errmod migrate --help            all the flags`;

const migrateHelp = `
Examples:
  errmod migrate src
  errmod migrate src --dry-run | less
  errmod migrate src -t errorf,join --verify
  errmod migrate "packages/*/src" --ignore legacy
  errmod migrate src --dry-run --format html > review.html
  errmod migrate src --format markdown --report pull-request.md
  errmod migrate src --baseline errmod.baseline.json --update-baseline
  errmod migrate src --baseline errmod.baseline.json --check --format github

Exit codes:
  0  done, even if sites are left
  1  --check found work
  2  bad usage, no file matched, or a file could not be read, parsed or written`;

const vetHelp = `
Examples:
  errmod vet src
  errmod vet src --fix --dry-run
  errmod vet src --format sarif --report errmod.sarif

Exit codes:
  0  no bug, or none that --fix leaves
  1  a bug, or with a baseline a new one
  2  bad usage, no file matched, or a file could not be read, parsed or written`;

const tightenHelp = `
Run it only for a text that nothing but this project throws.

Examples:
  errmod tighten ErrNotFound --dry-run
  errmod tighten ErrNotFound ErrExpired --keep-text`;

/** The flags of `migrate` that `vet` has too. */
const vetFlags =
  /^--(format|report|verbose|quiet|runtime|(no-)?include-tests|ignore|(update-)?baseline|(no-)?cache(-location)?|config)$/;

const configHelp = "read this in place of the nearest errmod.config.json";

export function createProgram(words: readonly string[] = []): Command {
  const program = new Command("errmod")
    .description("Move JavaScript and TypeScript to Go's error-wrapping protocol: is, as, errorf and join.")
    .version(manifest.version)
    .addHelpText("after", overview)
    .option("--no-color", "print no colour")
    .configureHelp({ showGlobalOptions: true })
    .exitOverride()
    .hook("preSubcommand", ({ args }, command) => refuseSwallowedFlags(args, command))
    .configureOutput({
      outputError: (text) =>
        printError(
          text
            .trim()
            .replace(/^error: /, "")
            .replace("\n(", " ("),
        ),
    });

  program
    .command("migrate")
    .description("modernise error handling, and change no decision")
    .argument("[paths...]", "files, folders or globs (default: the current package)")
    .option(
      "-t, --transform <names>",
      `${transformNames.join(", ")}; repeatable or comma-separated (default: all but ${rules.flatMap(({ name, isDefault }) => (isDefault ? [] : name)).join(", ")})`,
      collect,
    )
    .option("--all", "run every transform, so also link rethrows that drop their error")
    .option("-d, --dry-run", "write nothing; print a diff that `git apply` accepts")
    .option("--check", "write nothing; exit 1 if anything would change")
    .addOption(
      new Option("-i, --interactive", "review the edits one by one").conflicts(["check", "updateBaseline"]),
    )
    .option("--widen", "also convert checks that see only the outermost error")
    .option("--verify", "type-check before and after; take back any edit that adds a diagnostic")
    .option("--format <name>", `${formatNames.join(", ")} (default: text)`)
    .option("--report <file>", "write the report there")
    .option("-v, --verbose", "list every site and note")
    .addOption(new Option("-q, --quiet", "print only failures").conflicts(["verbose", "interactive"]))
    .option("--runtime <specifier>", "import the runtime from this package or path; write no copy")
    .option("--no-runtime", "add no code: make only the edits that the language allows")
    .option(
      "--tidy",
      "then have the project's own linter place the imports, and its formatter lay out the files",
    )
    .option("--include-tests", "migrate tests too")
    .option("--ignore <glob>", "leave these files alone; repeatable", collect)
    .option("--baseline <file>", "what is known already: a check fails only on the rest")
    .addOption(
      new Option("--update-baseline", "write the baseline; touch no source").conflicts(["check", "dryRun"]),
    )
    .option("--cache", "keep the result, and give it again while nothing has changed")
    .option("--cache-location <path>", "a file or folder (default: node_modules/.cache/errmod)")
    .option("--config <file>", configHelp)
    .addOption(new Option("--no-cache").hideHelp())
    .addOption(new Option("--no-all").hideHelp())
    .addOption(new Option("--no-widen").hideHelp())
    .addOption(new Option("--no-verify").hideHelp())
    .addOption(new Option("--no-include-tests").hideHelp())
    .addHelpText("after", migrateHelp)
    .action((paths: string[], _flags: Flags, command: Command) =>
      runMigrate(paths, command.optsWithGlobals()),
    );

  const vet = program
    .command("vet")
    .description("find bugs in error handling")
    .argument("[paths...]", "files, folders or globs (default: the current package)")
    .addOption(
      new Option("--fix", "repair what has one right fix; this changes what the code does").conflicts(
        "updateBaseline",
      ),
    )
    .option("-d, --dry-run", "with --fix: write nothing; print a diff that `git apply` accepts")
    .addHelpText("after", vetHelp)
    .action((paths: string[], _flags: Flags, command: Command) => runVet(paths, command.optsWithGlobals()));
  for (const option of program.commands[0]!.options) if (vetFlags.test(option.long!)) vet.addOption(option);

  program
    .command("tighten")
    .description("link the errors that have a sentinel's text to it, and stop matching by text")
    .argument("<sentinels...>", "ErrName, or path/to/sentinels.ts#ErrName")
    .option("--keep-text", "link those errors, and go on matching by text too")
    .option("-d, --dry-run", "write nothing; print a diff that `git apply` accepts")
    .option("--include-tests", "link those in tests too")
    .option("--runtime <specifier>", "import the runtime from this package or path")
    .option("--config <file>", configHelp)
    .addHelpText("after", tightenHelp)
    .action(async (names: string[], _flags: TightenFlags, command: Command) =>
      (await import("./with-compiler.js")).runTighten(names, command.optsWithGlobals()),
    );

  program
    .command("explain")
    .description("say what errmod makes of one line, or what a reason means")
    .argument("[what]", "file:line, or an id from a report; without either, list the ids")
    .addHelpText("after", "\nExamples:\n  errmod explain src/load.ts:12\n  errmod explain outermost-only")
    .action((what: string | undefined, _flags: object, command: Command) =>
      runExplain(what, command.optsWithGlobals().color),
    );

  program
    .command("runtime")
    .description("write or refresh the package's copy of the runtime")
    .argument("[modules...]", "optional modules to copy beside the core")
    .option("--shared [folder]", "in a workspace, put one copy in a package that the others depend on")
    .option("--force", "overwrite a copy that has been edited")
    .option("--config <file>", configHelp)
    .addHelpText(
      "after",
      "\nExamples:\n  errmod runtime\n  errmod runtime retry format\n  errmod runtime --shared",
    )
    .action(async (modules: string[], flags: RuntimeFlags) =>
      (await import("./with-compiler.js")).runRuntime(modules, flags),
    );

  // Commander suggests a command for a misspelt one. A path, or a flag of `migrate`, needs another hint.
  const [first] = words.filter((word) => word !== "--no-color");
  const isPath =
    first !== undefined &&
    !first.startsWith("-") &&
    (/[./*\\]/.test(first) || exists(diskHost, resolve(first)));
  const isFlag = program.commands[0]?.options.some(
    ({ long, short }) => first !== undefined && (first === long || first === short),
  );
  if ((isPath || isFlag) && first !== "help" && !program.commands.some((command) => command.name() === first))
    throw new Error(`unknown command '${first}'. Did you mean \`errmod migrate ${words.join(" ")}\`?`);
  return program;
}

/** Commander takes whatever follows as a flag's value, as `--check` in `--ignore $EMPTY --check`. */
function refuseSwallowedFlags(args: string[], command: Command): void {
  const words = args.includes("--") ? args.slice(0, args.indexOf("--") + 1) : args;
  for (const [index, word] of words.entries()) {
    const next = words[index + 1];
    const option = command.options.find(({ long, short }) => word === long || word === short);
    if (option?.required && next?.startsWith("-"))
      throw new Error(
        `${word} needs a value, and ${next} is taken for a flag. For such a value, write ${option.long}=${next}`,
      );
  }
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
