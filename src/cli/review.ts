// `--interactive`: one edit at a time, as `git add -p` has it.
import { on } from "node:events";
import { stripVTControlCharacters } from "node:util";
import picocolors from "picocolors";
import { relativePath } from "../host/paths.js";
import type { FileChange } from "../host/write.js";
import type { Decide, Decision } from "../plan/decisions.js";
import { diffText } from "../report/formats/diff.js";
import { broken } from "../report/formats/gist.js";
import { printable } from "../report/printable.js";
import type { ReportedSite } from "../report/report.js";
import { place } from "../report/wording.js";
import type { Settings } from "../settings/settings.js";
import { forTerminal } from "./diff.js";
import { openReview } from "./previews.js";
import { withProgress } from "./progress.js";
import { hasColor, print } from "./terminal.js";

const help = `y  take this edit
n  skip it
a  take it and all the rest
q  stop, and write what was taken
i  skip it, and mark it with an errmod-ignore comment
Ctrl-C  stop, and write nothing
`;

const decisions: Record<string, Decision> = { y: "take", a: "take", n: "skip", q: "skip", i: "ignore" };

/** Asks about each site that can be converted. Undefined if the user interrupts. */
export async function review(
  paths: string[],
  settings: Settings,
  colorFlag?: boolean,
): Promise<Decide | undefined> {
  const { stdin, stdout } = process;
  if (!stdin.isTTY || !stdout.isTTY)
    throw new Error("--interactive needs a terminal, for both its input and its output");
  const color = hasColor(stdout, colorFlag);
  const { bold, cyan, yellow } = picocolors.createColors(color);
  const { sites, preview } = withProgress((onProgress) => openReview(paths, { ...settings, onProgress }));
  const keyOf = (site: Pick<ReportedSite, "file" | "line" | "column" | "fingerprint">): string =>
    `${place(site)} ${site.fingerprint}`;
  const decided = new Map<string, Decision>();
  const say = (text: string): void => print(broken(text, stdout.columns));

  stdin.setRawMode(true);
  const keys = keysOf(stdin);
  try {
    for (const [index, site] of sites.entries()) {
      if (decided.has(keyOf(site))) continue;
      const { changes, converted } = preview(site);
      say(`\n${bold(cyan(printable(place(site))))}  ${site.transform}\n`);
      print(forTerminal(hunksOf(changes, settings.cwd, site), color));
      if (site.advice) say(`${yellow("Note")}: ${printable(site.advice)}\n`);
      let key = "";
      while (!Object.hasOwn(decisions, key)) {
        if (key !== "") say(help);
        print(bold(`(${index + 1}/${sites.length}) Take this edit [y,n,a,q,i,?]? `));
        const { value = "\x03" } = await keys.next();
        if (value === "\x03" || value === "\x04") return void print("\n");
        key = value.toLowerCase();
        print(`${/\w/.test(key) ? key : ""}\n`);
      }
      const rest =
        key === "a" || key === "q" ? sites.slice(index).filter((each) => !decided.has(keyOf(each))) : [];
      for (const each of [site, ...converted, ...rest]) decided.set(keyOf(each), decisions[key]!);
    }
  } finally {
    stdin.setRawMode(false).pause();
  }
  if (sites.length > 0) print("\n");
  // A site that has moved since, because its file was saved, is not the one that was shown.
  return (site) => decided.get(keyOf({ ...site, file: relativePath(settings.cwd, site.path) })) ?? "skip";
}

/** Each key that is pressed. The sequence of an arrow or a function key is none. */
async function* keysOf(input: NodeJS.ReadStream): AsyncGenerator<string, undefined> {
  for await (const [data] of on(input, "data", { close: ["end"] }))
    yield* stripVTControlCharacters(String(data)).replace(/[\r\n]/g, "");
}

/** The hunks of the user's own files, without those that only change imports. */
function hunksOf(changes: readonly FileChange[], cwd: string, site: ReportedSite): string {
  const isImport = /^[+-]\s*(import\b|(const|var) .*require\(|\} from |\w+,$|$)/;
  return changes
    .filter(({ kind }) => kind === "source")
    .map((change) => {
      const file = relativePath(cwd, change.path);
      const [, ...hunks] = diffText([change], cwd).split(/^(?=@@)/m);
      const own = hunks.filter((hunk) =>
        hunk.split("\n").some((line) => /^[+-]/.test(line) && !isImport.test(line)),
      );
      return (file === site.file ? "" : `In ${file}:\n`) + (own.length > 0 ? own : hunks).join("");
    })
    .join("");
}
