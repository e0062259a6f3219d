// The compilers whose trees differ from those of the checkout's own versions.
import { expect, test } from "vitest";
import { install, put, read } from "../files/scratch.js";
import { migrate, plan, project } from "../projects/migration.js";

const installed = { vue: "vue2", svelte: "svelte", "@astrojs/compiler-rs": "@astrojs/compiler-rs" };

function projectWith(name: string, text: string): string {
  const root = project({ "package.json": { type: "module" } });
  for (const [pkg, folder] of Object.entries(installed))
    install(root, pkg, `test/toolchains/node_modules/${folder}`);
  put(root, { [name]: text });
  return root;
}

const script = `function load(text: string) {
  try {
    return JSON.parse(text);
  } catch (e: any) {
    throw new Error("é😀: " + e.message);
  }
}
`;
const decoy = '<!-- <script>throw new Error("é😀: " + e.message)</script> -->\n';

test.for([
  [
    "Vue 2.7",
    "A.vue",
    `${decoy}<template><p>§</p></template>\n<script setup lang="ts">\n`,
    "</script>\n",
    "{{ errorf }}",
  ],
  [
    "Svelte 4",
    "A.svelte",
    `${decoy}<script lang="ts">\n`,
    "</script>\n<p>§</p>\n<style>p { a { top: 0 } }</style>\n",
    "{errorf}",
  ],
  ["Astro 7's frontmatter", "A.astro", "---\n// é😀\n\n", `---\n${decoy}<p>§</p>\n`, "{errorf}"],
  [
    "Astro 7's script",
    "A.astro",
    `${decoy}<p>§</p>\n<script>\n`,
    '</script>\n<script type="a">{ "a": 1 }</script>\n',
    "{errorf}",
  ],
])(
  "%s is converted, and no name of the template is shadowed",
  ([, name = "", head = "", tail = "", use = ""]) => {
    for (const lineEnd of ["\n", "\r\n"]) {
      const saved = (text: string): string => text.replace("§", "").replaceAll("\n", lineEnd);
      const root = projectWith(name, saved(head + script + tail));
      migrate(root);
      const edited = script.replace('new Error("é😀: " + e.message)', 'errorf("é😀: %w", e)');
      expect(read(root, name).replace(/import \{ errorf \} from .*\s+/, "")).toBe(
        saved(head + edited + tail),
      );
    }
    const root = projectWith(name, (head + script + tail).replace("§", use));
    migrate(root);
    expect(read(root, name)).toContain("import { errorf as ");
  },
);

test.for([
  ["A.vue", `<script lang="ts">\n${script}`],
  ["A.svelte", `<script lang="ts">\n${script}</script>\n{#if}`],
  ["A.astro", `---\n${script}---\n<p>{a b</p>`],
])("a broken %s is a failure, and stays", ([name = "", text = ""]) => {
  expect(plan(projectWith(name, text))).toMatchObject({
    changes: [],
    failures: [{ file: name, message: expect.stringContaining("cannot be parsed") }],
  });
});
