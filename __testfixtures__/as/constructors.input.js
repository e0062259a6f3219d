const { inherits } = require("node:util");

let opened = 0;

function Ticket(subject) {
  opened++;
  this.subject = subject;
}

function Refused(message) {
  this.message = message;
}
Refused.prototype = Object.create(Error.prototype);

function Expired(message) {
  this.message = message;
}
inherits(Expired, Error);

function Notice(text) {
  this.text = text;
}
Notice.prototype.toString = function () {
  return this.text;
};

function sortOut(cause) {
  try {
    throw new Error("no entry", { cause });
  } catch (e) {
    return [
      e.cause instanceof Ticket,
      e.cause instanceof Refused,
      e.cause instanceof Expired,
      e.cause instanceof Notice,
      opened,
    ];
  }
}

function hasTicket(error) {
  for (let next = error; next; next = next.cause) {
    if (next instanceof Ticket) return true;
  }
  return false;
}

attempt("no ticket is opened by the test", () => sortOut(new Error("closed")));
attempt("nor by the loop", () => [hasTicket(new Error("closed")), opened]);
attempt("a ticket", () => sortOut(new Ticket("gate")));
attempt("a constructor with a base", () => sortOut(new Refused("gate")));
attempt("one that inherits", () => sortOut(new Expired("gate")));
attempt("one with a method", () => sortOut(new Notice("gate")));
