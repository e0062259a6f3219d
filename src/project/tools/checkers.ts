// Which of the tools that read comments a project has, directly or through a preset.
import { dirname, join } from "node:path";
import { memo, weakMemo } from "../../collections/memo.js";
import { type Host, namesLike } from "../../host/host.js";
import { escapePattern } from "../../syntax/literals.js";
import { biomeVersion } from "./biome.js";
import { objectIn, textOrNothing } from "./config-files.js";
import type { Folder } from "./folders.js";

const signs = {
  eslint: { packages: ["eslint", "xo", "standard", "gts"], files: /^(eslint\.config\.|\.eslintrc)/ },
  oxlint: { packages: ["oxlint"], files: /^(\.oxlintrc|oxlint\.config\.)/ },
  knip: { packages: ["knip"], files: /^\.?knip\./ },
  istanbul: {
    packages: ["istanbul-lib-instrument", "jest", "nyc", "@vitest/coverage-istanbul", "@vitest/coverage-v8"],
    files: /^(\.nycrc|jest\.config\.)/,
  },
  cspell: { packages: ["cspell"], files: /^\.?c[sS]pell\./ },
  c8: { packages: ["v8-to-istanbul", "c8", "@vitest/coverage-v8"], files: /^\.c8rc/ },
};

/** Rules that no `eslint-disable` can silence, since they report that comment or the lines above it. By plug-in. */
const rulesOnHeaders: Record<string, string[]> = {
  "eslint-plugin-unicorn": ["unicorn/no-abusive-eslint-disable"],
  "eslint-plugin-eslint-comments": ["eslint-comments/no-unlimited-disable", "eslint-comments/no-use"],
  "@eslint-community/eslint-plugin-eslint-comments": ["@eslint-community/", ""].flatMap((scope) =>
    ["no-unlimited-disable", "no-use"].map((rule) => `${scope}eslint-comments/${rule}`),
  ),
  "eslint-plugin-header": ["header/header"],
  "@tony.ganchev/eslint-plugin-header": ["header/header", "@tony.ganchev/header"],
  "eslint-plugin-headers": ["headers/header-format"],
  "eslint-plugin-license-header": ["license-header/header"],
  "eslint-plugin-notice": ["notice/notice"],
};

export type Checker = keyof typeof signs | "biome" | "node:coverage";

export interface Checkers {
  tools: Checker[];
  rulesOnHeaders: string[];
  /** oxlint reports a comment that disables nothing, and has no comment that makes a rule fire. */
  reportsUnusedDirectives?: boolean;
  /** The settings of Biome 1, which has no comment that skips a file. */
  oldBiome?: string;
  /** The settings of cspell, if words can be added to them. */
  spelling?: string;
  /** Settings under which a copy would fail, and that only a person can change. */
  objecting?: string;
}

const lockFiles = ["package-lock.json", "pnpm-lock.yaml", "yarn.lock", "bun.lock"];

export function checkersFinder(host: Host): (folders: Folder[]) => Checkers {
  const lockIn = weakMemo(({ path, has }: Folder) =>
    lockFiles.flatMap((name) => (has(name) ? textOrNothing(host, join(path, name)) : [])).join("\n"),
  );
  const lockedIn = weakMemo((folder: Folder) =>
    memo((name: string) =>
      new RegExp(`(^|node_modules/|[\\s"']/?)${escapePattern(name)}["'@:]`).test(lockIn(folder)),
    ),
  );
  return weakMemo((folders: Folder[]): Checkers => {
    const hasPackage = (name: string): boolean =>
      folders.some(({ dependencies, has }) => name in dependencies || has(join("node_modules", name))) ||
      folders.some((folder) => lockedIn(folder)(name));
    const hasTool = ({ packages, files }: (typeof signs)[keyof typeof signs]): boolean =>
      folders.some(({ path }) => namesLike(host, path, files).length > 0) || packages.some(hasPackage);
    const scripts = folders.flatMap(({ manifest }) => Object.values(objectIn(manifest.scripts))).join("\n");
    // Nothing then tells which plug-ins a preset brings.
    const hasUnreadPreset =
      folders.every((folder) => lockIn(folder) === "" && !folder.has("node_modules")) &&
      folders.some(({ dependencies }) =>
        Object.keys(dependencies).some((name) => /eslint-config|^xo$/.test(name)),
      );
    const filesLike = (pattern: RegExp): string[] =>
      folders.flatMap(({ path }) => namesLike(host, path, pattern).map((name) => join(path, name)));
    const configsOf = (tool: keyof typeof signs): string[] => [
      ...filesLike(signs[tool].files),
      ...folders
        .filter(({ manifest }) => tool in manifest || `${tool}Config` in manifest)
        .map(({ path }) => join(path, "package.json")),
    ];
    const says = (config: string, phrase: RegExp): boolean => phrase.test(textOrNothing(host, config));
    const [spelling] = configsOf("cspell").filter((path) => !path.endsWith(".txt"));
    const takesWords =
      spelling !== undefined && /\.(jsonc?|ya?ml)$/.test(spelling) && says(spelling, /^\s*[{\w#$/-]/);
    const deaf = configsOf("eslint").filter(
      (path) => scripts.includes("--no-inline-config") || says(path, /noInlineConfig\W+true/),
    );
    return {
      reportsUnusedDirectives:
        hasTool(signs.oxlint) &&
        (/oxlint.*--report-unused-disable/.test(scripts) ||
          configsOf("oxlint").some((path) => says(path, /reportUnusedDisableDirectives/))),
      oldBiome: biomeVersion(folders) === 1 ? filesLike(/^biome\.jsonc?$/)[0] : undefined,
      spelling: takesWords ? spelling : undefined,
      objecting: [...deaf, ...(spelling && !takesWords ? [spelling] : [])].find(
        (path) => !says(path, /errmod/) && !says(join(dirname(path), ".eslintignore"), /errmod/),
      ),
      tools: [
        ...Object.entries(signs).flatMap(([tool, sign]) => (hasTool(sign) ? (tool as Checker) : [])),
        // Biome 1 has no comment that skips a file, and refuses those of Biome 2.
        ...((biomeVersion(folders) ?? 0) > 1 ? (["biome"] as const) : []),
        ...(scripts.includes("-test-coverage") ? (["node:coverage"] as const) : []),
      ],
      rulesOnHeaders: [
        ...new Set(
          Object.entries(rulesOnHeaders).flatMap(([name, rules]) =>
            hasUnreadPreset || hasPackage(name) ? rules : [],
          ),
        ),
      ],
    };
  });
}
