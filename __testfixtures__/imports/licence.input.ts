#!/usr/bin/env node
/*
 * Copyright Example Ltd.
 * SPDX-License-Identifier: MIT
 */
/// <reference types="node" />

/** Loads the settings. */
export function load(): void {
  try {
    fail();
  } catch (e: any) {
    throw new Error("load: " + e.message);
  }
}
attempt("load", load);
