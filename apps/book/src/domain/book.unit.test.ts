import { authorKey, isIsbn, tidyIsbn } from './book';

describe('an author', () => {
  it.each([
    ['Jane Austen', 'JANE austen'],
    ['Émile Zola', 'émile zola'],
    ['Günter Graß', 'GÜNTER GRASS'],
    ['Günter Graß', 'GÜNTER GRAẞ'],
    ['Όμηρος', 'ΌΜΗΡΟΣ'],
  ])('called %s is also %s', (one, other) => {
    expect(authorKey(one)).toBe(authorKey(other));
  });

  it('is someone else without the accent', () => {
    expect(authorKey('Émile')).not.toBe(authorKey('Emile'));
  });
});

describe('an ISBN', () => {
  it.each([
    ['978-0-14-143958-7', '9780141439587'],
    ['978 0 14\u2011143958 7', '9780141439587'],
    ['0-8044-2957-x', '080442957X'],
    ['0141439580', '0141439580'],
  ])('printed as %s is stored as %s', (printed, stored) => {
    expect(tidyIsbn(printed)).toBe(stored);
    expect(isIsbn(stored)).toBe(true);
  });

  it.each(['', '978014143958', '97801414395877', 'X804429570', '978014143958X'])('cannot be "%s"', (text) => {
    expect(isIsbn(text)).toBe(false);
  });
});
