import { isStorableText, tidyText } from './text';

describe('text', () => {
  it('is trimmed and composed', () => {
    expect(tidyText(' \tBronte\u0308 \n')).toBe('Bront\u00eb');
  });

  it.each([
    ['one character', 'a', true],
    ['200 characters', 'a'.repeat(200), true],
    ['200 emoji', '📚'.repeat(200), true],
    ['201 characters', 'a'.repeat(201), false],
    ['nothing', '', false],
    ['a NUL', 'a\0b', false],
    ['half a surrogate pair', 'a\ud83d', false],
  ])('knows whether %s can be stored', (_case, text, isStorable) => {
    expect(isStorableText(text)).toBe(isStorable);
  });
});
