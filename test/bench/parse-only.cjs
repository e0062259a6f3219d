// A jscodeshift transform that parses and does nothing.

/** @param {{ path: string; source: string }} file @param {{ j: { withParser: Function } }} api */
module.exports = (file, api) => {
  const parser = /\.[cm]?ts$/.test(file.path) ? "ts" : file.path.endsWith(".tsx") ? "tsx" : "babel";
  api.j.withParser(parser)(file.source);
};
