// A container's image holds only the files that its Dockerfile copies.
import { dirname, join, posix } from "node:path";
import type * as dockerfileAst from "dockerfile-ast";
import ignore from "ignore";
import { weakMemo } from "../../collections/memo.js";
import { onDemand } from "../../collections/on-demand.js";
import { namesLike } from "../../host/host.js";
import { relativePath } from "../../host/paths.js";
import { picomatch } from "../globs.js";
import { textOrNothing } from "../tools/config-files.js";
import { type Workspace, workspaceMemo } from "../workspace.js";

const parser = onDemand<typeof dockerfileAst>("dockerfile-ast");

const dockerfileName = /^(Docker|Container)file(\.(?!dockerignore)[\w.-]+)?$|\.[dD]ockerfile$/;

/** The Dockerfile that has `file` at some point where code may run, and lacks `imported` there. */
export function imageWithout(file: string, imported: string, workspace: Workspace): string | undefined {
  const folders = workspace.foldersAbove(file);
  return dockerfilesFor(workspace)(folders).find((dockerfile) =>
    // Its paths start at its own folder, or at one above it.
    folders.some(({ path: context }) => {
      const [own, other] = [file, imported].map((each) => relativePath(context, each)) as [string, string];
      const isIgnored = ignoredIn(context, workspace);
      const has = (sources: Sources, path: string): boolean =>
        sources.some((fits) => fits(path)) && !isIgnored(path);
      const isContext = context === dirname(dockerfile) || context === folders.at(-1)!.path;
      return (
        isContext &&
        copiesOf(dockerfile, workspace).some((sources) => has(sources, own) && !has(sources, other))
      );
    }),
  );
}

const dockerfilesFor = weakMemo((workspace: Workspace) =>
  weakMemo((folders: { path: string }[]) => folders.flatMap(({ path }) => dockerfilesIn(path, workspace))),
);

const dockerfilesIn = workspaceMemo((folder: string, { host }) =>
  namesLike(host, folder, dockerfileName).map((name) => join(folder, name)),
);

type Sources = ((path: string) => boolean)[];

/** What has been copied by each `RUN`, and by the end of each stage. */
const copiesOf = workspaceMemo((dockerfile: string, { host }): Sources[] => {
  const points: Sources[] = [];
  const stages = new Map<string | null, Sources>();
  let [stage, sources]: [string | null, Sources] = [null, []];
  for (const instruction of parser()
    .DockerfileParser.parse(textOrNothing(host, dockerfile))
    .getInstructions()) {
    const keyword = instruction.getKeyword();
    if (keyword === "RUN" || keyword === "FROM") points.push(sources);
    if (keyword === "FROM") {
      const from = instruction as dockerfileAst.From;
      sources = stages.set(stage, sources).get(from.getImage() ?? "") ?? [];
      stage = from.getBuildStage();
    } else if (keyword === "COPY" || keyword === "ADD")
      sources = [...sources, ...sourcesOf(instruction as dockerfileAst.Copy)];
  }
  return [...points, sources];
});

function sourcesOf(copy: dockerfileAst.Copy): Sources {
  if (copy.getFlags().some((flag) => flag.getName() === "from")) return [];
  const listed = copy.getJSONStrings().map((each) => each.getJSONValue());
  const words = listed.length > 0 ? listed : copy.getArguments().map((each) => each.getValue());
  return words.slice(0, -1).map((word) => {
    const glob = posix.join("/", word).replace(/^\/|\/$/g, "");
    return glob === "" ? () => true : picomatch()([glob, `${glob}/**`], { dot: true });
  });
}

/** Unlike git's, Docker's patterns all start at the root. */
const ignoredIn = workspaceMemo((context: string, { host }) => {
  const lines = textOrNothing(host, join(context, ".dockerignore"))
    .split(/\r?\n/)
    .filter((line) => /^[^#\s]/.test(line));
  const rules = ignore().add(lines.map((line) => line.replace(/^(!?)(\.?\/)?/, "$1/")));
  return (path: string): boolean => path.startsWith("../") || rules.ignores(path);
});
