import { isExcerpt } from './excerpt';

describe('isExcerpt', () => {
  it.each([
    ['one (1)\ntwo 123', true],
    ['one (1)\n…\nthree', true],
    ['two …', true],
    ['one (1)\nthree', false],
    ['three\n…\ntwo 123', false],
    ['two 12', false],
    ['wo 123', false],
  ])('judges %j as %s', (shown, expected) => {
    expect(isExcerpt(shown, '  one   (1)\n\ntwo 123\nthree')).toBe(expected);
  });
});
