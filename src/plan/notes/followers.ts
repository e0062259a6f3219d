// What acts on a new link without being a logger: dependencies that follow `cause`, and stored snapshots.

import { memo } from "../../collections/memo.js";
import type { Note } from "../../edits/site.js";
import type { Workspace } from "../../project/workspace.js";
import { classChangesOf, type Site } from "../site.js";
import { importedPackages } from "./loggers.js";

const followers = [
  {
    id: "aws-follows-cause",
    packages: /^@(aws-sdk|smithy)\//,
    message:
      "The AWS SDK follows `cause` when it decides on a retry. A final failure that your middleware or credential provider throws is now sent again if a transient error is inside it.",
  },
  {
    id: "next-follows-cause",
    packages: /^next$/,
    entry: "next/navigation",
    message:
      "Next's `unstable_rethrow` follows `cause`. Where a handler wraps a `redirect()` or a `notFound()`, that now takes effect in place of the new error.",
  },
];

/** Each names the new links in the files that import the dependency, or else one such file. */
export function followerNotes(sites: Site[], files: string[], { textOf, nameOf }: Workspace): Note[] {
  const imports = memo((path: string) => importedPackages(textOf(path)));
  return followers.flatMap(({ id, packages, entry = "", message }): Note[] => {
    const usesIt = (path: string): boolean =>
      /@aws-sdk|@smithy|["']next\b/.test(textOf(path)) && imports(path).some((name) => packages.test(name));
    const user = files.find((path) => usesIt(path) && textOf(path).includes(entry));
    if (!user) return [];
    const near = sites.filter(({ path }) => usesIt(path));
    if (near.length > 0) return near.map(({ path, line }) => ({ id, message, file: nameOf(path), line }));
    return [{ id, message, file: nameOf(user) }];
  });
}

const storedSnapshot = /\.(snap|snapshot)$|tap-snapshots|\.[jt]sx?\.md$/;

/** The stored snapshots that hold the words of an error which gains a link. */
export function snapshotNotes(sites: Site[], { packageOf, textOf, nameOf }: Workspace): Note[] {
  const snapshots = packageOf(sites[0]!.path)
    .files()
    .filter((path) => storedSnapshot.test(path));
  const phrases =
    snapshots.length > 0
      ? sites.flatMap(({ text }) => /(?<=["'`])[^"'`$\\]{12,}/.exec(text)?.[0].trim() ?? [])
      : [];
  const message =
    "This snapshot holds an error that now has a cause. Jest 30, AVA and tap print causes, so it may have to be updated.";
  return snapshots.flatMap((path) => {
    const line =
      textOf(path)
        .split("\n")
        .findIndex((each) => phrases.some((phrase) => each.includes(phrase))) + 1;
    return line > 0 ? { id: "snapshot", message, file: nameOf(path), line } : [];
  });
}

/** The stored reports of API Extractor that declare a class which gains a parameter. */
export function apiReportNotes(sites: Site[], { packageOf, textOf, nameOf }: Workspace): Note[] {
  const changes = sites
    .flatMap(classChangesOf)
    .filter(({ kind, edits }) => kind === "option" && edits.length > 0);
  const message = "This API report declares a class that now takes a cause. Generate it again.";
  return [...new Set(changes.map(({ path }) => packageOf(path)))]
    .flatMap((pkg) => pkg.files().filter((path) => path.endsWith(".api.md")))
    .filter((path) => changes.some(({ name }) => textOf(path).includes(`class ${name}`)))
    .map((path) => ({ id: "api-report", message, file: nameOf(path) }));
}
