var fs = require('fs')
  , os = require('os');

attempt('load', function () {
  try {
    fail();
  } catch (e) {
    if (~e.message.indexOf('gone')) return;
    throw new Error('load: ' + e.message);
  }
});

module.exports = [fs, os];
