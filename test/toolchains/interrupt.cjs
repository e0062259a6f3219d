// Preloaded into the command line, to bring about a fault at an exact point of its writing.
const fs = require("node:fs");
const { basename } = require("node:path");

const { KILL_AT_WRITE, EDIT_FILE } = process.env;
const { openSync } = fs;
let writes = 0;

fs.openSync = (path, ...rest) => {
  const descriptor = openSync(path, ...rest);
  if (basename(String(path)).startsWith(".errmod-")) {
    writes++;
    if (EDIT_FILE && writes === 1) fs.appendFileSync(EDIT_FILE, "// saved meanwhile\n");
    if (writes === Number(KILL_AT_WRITE)) {
      fs.writeSync(descriptor, "half a fi");
      process.kill(process.pid, "SIGKILL");
    }
  }
  return descriptor;
};
