#!/usr/bin/env node
"use strict";

// Node 22 and later can keep compiled code, which halves the time that the compiler takes to load.
require("node:module").enableCompileCache?.();

const { main, exitWhenFlushed } = require("../dist/cli/main.cjs");

main(process.argv).then(exitWhenFlushed);
