#!/usr/bin/env node
"use strict";

const { main, exitWhenFlushed } = require("../dist/cli/main.cjs");

main(process.argv).then(exitWhenFlushed);
