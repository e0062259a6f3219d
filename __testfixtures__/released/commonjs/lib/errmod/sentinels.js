// This package's sentinel errors. They are yours to rename and edit:
// errmod appends to this file, and never changes what is in it.
const { sentinel } = require("./index");

exports.ErrDeckFull = sentinel("deck is full", { text: true });
exports.ErrGateClosed = sentinel("gate closed", { text: true });
