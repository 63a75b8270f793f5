// How the kit behaves without `strict`, as it did in the first release. A reader can skip this file, and each line
// that asks `oldMode()`. The list is closed: a new check holds for everybody, or it is a warning.

const OLD_MODE = {
  /** An `expect` that the app catches, and a misuse after the end of its test, go unnoticed. */
  losesFailures: true,
  /** A double or a captor stays with the test that first used it. */
  keepsDoublesAcrossTests: true,
  /** Arguments are compared as `toEqual` does, and as they are now, not as they were at the call. */
  comparesLoosely: true,
  /** A mock without a class is no function. */
  mocksOnlyObjects: true,
  /** A method runs on the real object, so a spy misses the calls between its own methods. */
  bindsMethods: true,
  /** The stub server rounds long numbers in JSON. */
  roundsJsonNumbers: true,
  /** A request that is built and never sent passes. */
  allowsUnsentRequests: true,
  /** So does a call to an upstream inside a transaction. */
  allowsCallsInTransactions: true,
  /** Fake timers hold back `setImmediate`. */
  fakesImmediates: true,
  /** A reset empties the tables, and does not bring back what the migrations seeded. */
  emptiesTables: true,

  // The rest concerns slices.

  /** A rolled-back slice sends everything through one TypeORM runner, and checks nothing at a commit. */
  sharesOneRunner: true,
  /** `schemaDrift` compares constraints and indexes by their names. */
  comparesSchemaByName: true,
  /** A token with several bindings, or several instances, can be replaced and spied on. */
  allowsAmbiguousTokens: true,
  /** Logs and replies are not searched for secrets, and a secret setting may have a default. */
  ignoresSecrets: true,
  /** The secret of every upstream's client. */
  clientSecret: 'test',
  /** A YAML scenario takes `007` and `0x1F` for numbers. */
  readsYamlNumbersLoosely: true,
  /** What a replay does not compare. */
  ignoredInReplay: ['response.headers.location.site'],
};

const STRICT = {};

/** Empty under `strict`. */
export function oldMode(): Partial<typeof OLD_MODE> {
  return Reflect.get(globalThis, 'strataStrict') === true ? STRICT : OLD_MODE;
}
