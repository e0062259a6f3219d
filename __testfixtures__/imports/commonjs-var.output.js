var fs = require('fs')
  , os = require('os');
var { errorf, is } = require('./errmod');
var { ErrGone } = require('./errmod/sentinels');

attempt('load', function () {
  try {
    fail();
  } catch (e) {
    if (is(e, ErrGone)) return;
    throw errorf('load: %w', e);
  }
});

module.exports = [fs, os];
