// Preloaded so that jscodeshift starts several workers on any machine.
const os = require("node:os");

const [core] = os.cpus();
os.cpus = () => Array(5).fill(core);
