import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { onTestFinished } from "vitest";

export type Files = Record<string, string | Buffer>;

/** A temporary folder that holds `files`, and goes when the test ends. */
export function scratch(files: Files = {}): string {
  const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "errmod-")));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  put(root, files);
  return root;
}

export function put(root: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(root, name)), { recursive: true });
    fs.writeFileSync(join(root, name), content);
  }
}

/** Gives a project one of the checkout's packages, from the folder `from` of it. */
export function install(root: string, name: string, from = `node_modules/${name}`): string {
  const link = join(root, "node_modules", name);
  fs.mkdirSync(dirname(link), { recursive: true });
  if (!fs.existsSync(link)) fs.symlinkSync(join(import.meta.dirname, "../..", from), link);
  return root;
}

export function read(root: string, name: string): string {
  return fs.readFileSync(join(root, name), "utf8");
}

/** Every regular file outside `.git`, with one character for each byte. */
export function contents(root: string, folder: string = root): Record<string, string> {
  const files: Record<string, string> = {};
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isFile()) files[relative(root, path)] = fs.readFileSync(path, "latin1");
    else if (entry.isDirectory() && entry.name !== ".git") Object.assign(files, contents(root, path));
  }
  return files;
}

/** Runs git without the developer's own settings. */
export function git(cwd: string, args: string[], input?: Buffer): string {
  const env = { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: "1" };
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  return execFileSync("git", [...identity, ...args], { cwd, input, env, encoding: "utf8", stdio: "pipe" });
}

/** A scratch folder whose files are committed. */
export function repository(files: Files): string {
  const root = scratch(files);
  git(root, ["init"]);
  git(root, ["add", "."]);
  git(root, ["commit", "--allow-empty", "-m", "Start"]);
  return root;
}

const utf16 = (text: string): Buffer => Buffer.from(text, "utf16le");

/** The ways in which people save a text that has LF line ends and only Latin-1 characters. */
export const savedForms: Record<string, (text: string) => Buffer> = {
  "UTF-8": (text) => Buffer.from(text),
  "a BOM": (text) => Buffer.from(`\ufeff${text}`),
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "no final newline": (text) => Buffer.from(text.trimEnd()),
  "Latin-1": (text) => Buffer.from(text, "latin1"),
  "UTF-16LE": (text) => utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "UTF-16BE": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16LE without a BOM": (text) => utf16(text),
};
