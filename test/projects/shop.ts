import type { Files } from "./migration.js";

/** A closed program: one producer, a rethrow that pastes its text, and a check that is two files away. */
export const shop = {
  "src/stock.ts": `
    export function reserve(sku: string): void {
      throw new Error(\`item \${sku} not in stock\`);
    }`,
  "src/order.ts": `
    import { reserve } from "./stock";

    export function order(sku: string): void {
      try {
        reserve(sku);
      } catch (e) {
        throw new Error("order: " + (e as Error).message);
      }
    }`,
  "src/main.ts": `
    import { order } from "./order";

    export function main(): void {
      try {
        order("a");
      } catch (e) {
        console.log((e as Error).message.includes("not in stock"), String(e));
      }
    }`,
} satisfies Files;

export const sentinelFile = "src/errmod/sentinels.ts";

/** A module that searches the message of an error from anywhere, once for each expression. */
export function checking(...searches: string[]): string {
  return `export const test = (e: Error): boolean[] => [\n${searches.map((each) => `  ${each},\n`).join("")}];\n`;
}
