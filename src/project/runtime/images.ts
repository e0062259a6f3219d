// A container's image holds only the files that its Dockerfile copies.
import { join, posix } from "node:path";
import type * as dockerfileAst from "dockerfile-ast";
import ignore from "ignore";
import { onDemand } from "../../collections/on-demand.js";
import { namesLike } from "../../host/host.js";
import { relativePath } from "../../host/paths.js";
import { picomatch } from "../globs.js";
import { textOrNothing } from "../tools/config-files.js";
import { type Workspace, workspaceMemo } from "../workspace.js";
import { leftBehind } from "./shipping.js";

const parser = onDemand<typeof dockerfileAst>("dockerfile-ast");

const dockerfileName = /^([Dd]ocker|Container)file([.-](?!dockerignore)[\w.-]+)?$|\.[dD]ockerfile$/;

/** The Dockerfile that has `file` at some point where code may run, and lacks `imported` there. */
export function imageWithout(file: string, imported: string, workspace: Workspace): string | undefined {
  const folders = workspace.foldersAbove(file).map(({ path }) => path);
  const lacksIt = (dockerfile: string, context: string): boolean => {
    const isIgnored = ignoredIn(context, workspace);
    return copiesOf(dockerfile, workspace).some((sources) => {
      const takes = (path: string): boolean => {
        const name = relativePath(context, path);
        return !name.startsWith("../") && sources.some((fits) => fits(name, isIgnored));
      };
      return leftBehind(file, imported, takes, workspace).length > 0;
    });
  };
  // A Dockerfile's paths start at the repository's root, or at the nearest folder above both it and the file.
  return folders.flatMap((folder) =>
    dockerfilesIn(folder, workspace).filter((dockerfile) =>
      [folder, folders.at(-1)!].some((context) => lacksIt(dockerfile, context)),
    ),
  )[0];
}

/** Those in a folder, and in the folders that it keeps for them. */
const dockerfilesIn = workspaceMemo((folder: string, { host }) =>
  [".", ...namesLike(host, folder, /^\.?(docker|container|deploy|build|infra|ops)/i)].flatMap((inner) =>
    namesLike(host, join(folder, inner), dockerfileName).map((name) => join(folder, inner, name)),
  ),
);

type Sources = ((path: string, isIgnored: (path: string) => boolean) => boolean)[];

/** What has been copied by each `RUN`, and by the end of each stage. */
const copiesOf = workspaceMemo((dockerfile: string, { host }): Sources[] => {
  const points: Sources[] = [];
  const stages = new Map<string | null, Sources>();
  const workFolders: string[] = [];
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
    } else if (keyword === "WORKDIR") workFolders.push(instruction.getArgumentsContent() ?? "");
    else if (keyword === "COPY" || keyword === "ADD")
      sources = [...sources, ...sourcesOf(instruction as dockerfileAst.Copy, workFolders)];
  }
  return [...points, sources];
});

/** An earlier stage is taken to hold the context, and what was built from it, in a folder that it worked in. */
function sourcesOf(copy: dockerfileAst.Copy, workFolders: string[]): Sources {
  const isFromStage = copy.getFlags().some((flag) => flag.getName() === "from");
  const listed = copy.getJSONStrings().map((each) => each.getJSONValue());
  const words = listed.length > 0 ? listed : copy.getArguments().map((each) => each.getValue());
  return words.slice(0, -1).flatMap((word) =>
    (isFromStage ? workFolders : ["/"]).flatMap((base): Sources => {
      const glob = posix.relative(posix.join("/", base), posix.join("/", word));
      const fits = glob === "" ? () => true : picomatch()([glob, `${glob}/**`], { dot: true });
      return glob.startsWith("..")
        ? []
        : [(path, isIgnored) => fits(path) && (isFromStage || !isIgnored(path))];
    }),
  );
}

/** Unlike git's, Docker's patterns all start at the root. */
const ignoredIn = workspaceMemo((context: string, { host }) => {
  const lines = textOrNothing(host, join(context, ".dockerignore"))
    .split(/\r?\n/)
    .filter((line) => /^[^#\s]/.test(line));
  const rules = ignore().add(lines.map((line) => line.replace(/^(!?)(\.?\/)?/, "$1/")));
  return (path: string): boolean => rules.ignores(path);
});
