/** What each check writes into its failures. The first match wins: an always-on check can fire inside a sweep. */
const MARKS = [
  ['secret check', /A secret got out|The secret setting/],
  ['transaction check', /was called inside an open transaction/],
  ['listener check', /A listener is added again and again/],
  ['stop signal', /TEST_FAULT=stop-/],
  ['sweepFaults', /TEST_FAULT=/],
  ['sweepRaces', /TEST_SCHEDULE=/],
  ['sweepInputs', /TEST_INPUT=/],
  ['sweepSizes', /as the data grows\./],
  ['API contract', /BREAKS CALLERS|does not match the OpenAPI document/],
  ['migration checks', /UPDATE_MIGRATIONS=|fails on a database that has rows|can break the version before/],
  ['replay', /did not replay as it is written/],
  ['model', /Counterexample: /],
] as const;

export type Check = (typeof MARKS)[number][0] | 'example';

export function checkOf(message: string): Check {
  return MARKS.find(([, mark]) => mark.test(message))?.[0] ?? 'example';
}

/** A developer would accept such a change with one command, and the bug would ship. */
export function onlyAsksForRecord(message: string): boolean {
  return message.includes('UPDATE_OPENAPI=1') && !message.includes('BREAKS CALLERS');
}
