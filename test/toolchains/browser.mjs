import { execSync } from "node:child_process";
import { chromium } from "playwright-core";

/** Starts the Chromium that is in CHROMIUM, or else on the path. */
export function launch() {
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? execSync("command -v chromium", { encoding: "utf8" }).trim(),
    args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
  });
}
