import { execSync } from "node:child_process";
import puppeteer from "puppeteer-core";

/** @param {string} command */
const found = (command) => execSync(command, { encoding: "utf8" }).trim();

/** Each starts the browser that is in CHROMIUM or FIREFOX, or else on the path. */
export const browsers = {
  Chromium: () =>
    puppeteer.launch({
      executablePath: process.env.CHROMIUM ?? found("command -v chromium"),
      // Its sandbox refuses to start as root.
      args: [
        "--disable-component-update",
        "--disable-quic",
        ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
      ],
      timeout: 120_000,
    }),
  Firefox: () =>
    puppeteer.launch({
      browser: "firefox",
      // At each change of the history, Reader View lays out cards until it has found enough prose.
      extraPrefsFirefox: { "reader.parse-on-load.enabled": false },
      executablePath: process.env.FIREFOX ?? found("command -v firefox-esr || command -v firefox"),
      timeout: 120_000,
    }),
};
