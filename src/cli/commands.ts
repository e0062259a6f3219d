// The commands that need the compiler. They are built into a file of their own, which help never loads.
export { runMigrate } from "./migrate.js";
export { runRuntime } from "./runtime.js";
