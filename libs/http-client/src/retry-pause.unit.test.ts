import { retryPauseMs } from './retry-pause';

describe('the pause before a retry', () => {
  afterEach(() => {
    jest.restoreAllMocks();
  });

  it.each([
    { failures: 1, random: 0, pause: 50 },
    { failures: 1, random: 1, pause: 100 },
    { failures: 3, random: 0, pause: 200 },
    { failures: 3, random: 1, pause: 400 },
  ])('is $pause ms after $failures failures when the dice say $random', ({ failures, random, pause }) => {
    jest.spyOn(Math, 'random').mockReturnValue(random);

    expect(retryPauseMs(failures, 100, undefined)).toBe(pause);
  });

  it.each([
    ['2', 2000],
    ['Sat, 01 Mar 2031 12:00:03 GMT', 3000],
    ['Sat, 01 Mar 2031 11:00:00 GMT', 100],
    ['0', 100],
    ['soon', 100],
  ])('for Retry-After: %s is %i ms', (header, pause) => {
    jest.spyOn(Math, 'random').mockReturnValue(1);
    jest.spyOn(Date, 'now').mockReturnValue(Date.parse('2031-03-01T12:00:00Z'));

    expect(retryPauseMs(1, 100, header)).toBe(pause);
  });
});
