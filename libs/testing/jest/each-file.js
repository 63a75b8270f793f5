// Jest runs this file anew for every test file, while what it imports may be shared and run only once.
require('../src/lifecycle').registerHooks();
