import { basename, dirname, join } from "node:path";
import { entriesLike, type EntryKind, type Host } from "./host.js";
import { foldersUpFrom } from "./paths.js";
import { assertWithin } from "./source-text.js";

/**
 * A host whose files are in memory, by absolute path. It has no links and no git of its own. With a host
 * `below`, it is a layer over that one, which it reads through and never writes to.
 */
export function memoryHost(initial: Iterable<[string, string | Buffer]>, below?: Host): Host {
  const files = new Map<string, Buffer>();
  const folders = new Map<string, Map<string, EntryKind>>();
  const removed = new Set<string>();

  function save(path: string, bytes: Buffer): void {
    files.set(path, bytes);
    removed.delete(path);
    let child = path;
    for (const folder of foldersUpFrom(dirname(path))) {
      const entries = folders.get(folder) ?? new Map<string, EntryKind>();
      folders.set(folder, entries.set(basename(child), child === path ? "file" : "folder"));
      child = folder;
    }
  }
  for (const [path, content] of initial) save(path, Buffer.from(content));

  const ownKind = (path: string): EntryKind | undefined =>
    files.has(path) ? "file" : folders.has(path) ? "folder" : undefined;
  const kindBelow = (path: string): EntryKind | undefined =>
    removed.has(path) ? undefined : below?.kindOf(path);
  const hostBelow = (path: string): Host => {
    if (!below || removed.has(path)) throw new Error("no such file or directory (ENOENT)");
    return below;
  };

  return {
    kindOf: (path) => ownKind(path) ?? kindBelow(path),
    stampOf: (path) =>
      files.get(path)?.toString("latin1") ?? ownKind(path) ?? (kindBelow(path) ? below!.stampOf(path) : ""),
    settledStampOf: (path) => (ownKind(path) || removed.has(path) ? undefined : below?.settledStampOf(path)),
    realPath: (path) => (ownKind(path) && !kindBelow(path) ? path : hostBelow(path).realPath(path)),
    list(folder, pattern) {
      const own = folders.get(folder);
      const others = own && !kindBelow(folder) ? [] : hostBelow(folder).list(folder, pattern);
      const all = [
        ...others.filter(({ name }) => !own?.has(name)),
        ...[...(own ?? [])].map(([name, kind]) => ({ name, kind })),
      ].filter(({ name }) => !removed.has(join(folder, name)));
      return entriesLike(all, pattern);
    },
    read(path, limit) {
      const bytes = files.get(path) ?? hostBelow(path).read(path, limit);
      assertWithin(limit, bytes.length);
      return bytes;
    },
    replace(path, bytes, mayReplace) {
      mayReplace?.();
      save(path, Buffer.from(bytes));
    },
    remove(path) {
      files.delete(path);
      removed.add(path);
    },
    lock: () => () => {},
    run: () => ({ status: null, stdout: "", stderr: "files in memory can't be handed to a program" }),
    git: (root, args) => below?.git(root, args) ?? { status: null, stdout: "" },
  };
}
