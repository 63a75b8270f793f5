module.exports = require('../../../../libs/testing/jest/config').strataConfig();
