// The part of the kit that unit tests use. The rest would load Express, TypeORM and pg anew for every mutant.
module.exports = {
  ...require('../../../libs/testing/src/doubles/arguments'),
  ...require('../../../libs/testing/src/doubles/double'),
  ...require('../../../libs/testing/src/doubles/script'),
  ...require('../../../libs/testing/src/doubles/when'),
  ...require('../../../libs/testing/src/fakes'),
};
