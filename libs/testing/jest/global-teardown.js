module.exports = require('./run-end').endRun;
