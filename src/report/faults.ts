// What is wrong with the code, counted from a migration's sites.
import type { TransformName } from "../../transforms/rules.js";
import type { Report } from "./report.js";

export interface Fault {
  label: string;
  /** What it costs. */
  harm: string;
  before: number;
  after: number;
}

const kinds: (Pick<Fault, "label" | "harm"> & { transforms: TransformName[] })[] = [
  {
    transforms: ["errorf", "cause"],
    label: "New errors that lose the error behind them",
    harm: "A logger or a check that looks at causes misses the first error's stack, class and code.",
  },
  {
    transforms: ["is", "as"],
    label: "Fragile checks of a message or a cause",
    harm: "They look at one error in the chain, and stop matching when someone adds a wrap.",
  },
  {
    transforms: ["join"],
    label: "Lists of errors that keep only the messages",
    harm: "No caller can tell what the single failures were.",
  },
];

/** Those that the code has. Ignored sites are as their authors want them. */
export function faultsOf({ sites, summary }: Report): Fault[] {
  return kinds
    .map(({ transforms, label, harm }) => {
      const own = sites.filter(
        ({ transform, status }) => transforms.includes(transform) && status !== "ignored",
      );
      const before = own.length + (transforms.includes("cause") ? (summary.dropped ?? 0) : 0);
      return {
        label,
        harm,
        before,
        after: before - own.filter(({ status }) => status === "converted").length,
      };
    })
    .filter(({ before }) => before > 0);
}
