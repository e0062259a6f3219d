#!/usr/bin/env node
/*
 * Copyright Example Ltd.
 * SPDX-License-Identifier: MIT
 */
/// <reference types="node" />

import { errorf } from "./errmod/index.js";

/** Loads the settings. */
export function load(): void {
  try {
    fail();
  } catch (e: any) {
    throw errorf("load: %w", e);
  }
}
attempt("load", load);
