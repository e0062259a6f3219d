// Preloaded into the command line, to give it the paths of Windows. The root of this disk is then `D:\`.
const fs = require("node:fs");
const Module = require("node:module");
const { win32 } = require("node:path");

const isWindowsPath = (value) => typeof value === "string" && /^(D:|\\)/.test(value);
const native = (value) => (isWindowsPath(value) ? value.replace("D:", "").replaceAll("\\", "/") : value);
const foreign = (path) => win32.resolve("D:\\", path);

const translating = new Proxy(fs, {
  get(target, name) {
    if (!String(name).endsWith("Sync")) return target[name];
    const call = (...args) => target[name](...args.map(native));
    const real = (path) => foreign(call(path));
    return name === "realpathSync" ? Object.assign(real, { native: real }) : call;
  },
});

const replacements = { fs: translating, path: win32 };
const { require: load } = Module.prototype;
Module.prototype.require = function (id) {
  return replacements[id.replace("node:", "")] ?? load.call(this, id);
};
const start = foreign(process.cwd());
process.cwd = () => start;
