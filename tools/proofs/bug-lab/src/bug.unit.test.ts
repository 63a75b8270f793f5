import { aBug } from '../test/builders';
import { applyEdit, testPathsOf } from './bug';

describe('applyEdit', () => {
  it('takes both texts literally', () => {
    expect(applyEdit('a.b axb', { file: 'f.ts', from: 'a.b', to: '$&' })).toBe('$& axb');
  });

  it.each([
    ['b', 0],
    ['a a', 2],
  ])('refuses "%s", which has the text %i times', (source, times) => {
    expect(() => applyEdit(source, { file: 'f.ts', from: 'a', to: 'c' })).toThrow(
      `f.ts has this ${times} times`,
    );
  });
});

describe('testPathsOf', () => {
  it.each([
    ['shop', 'apps/shop/src/app.ts', ['apps/shop/']],
    ['shop', 'libs/domain/src/money.ts', ['apps/shop/', 'libs/domain/']],
    ['shop', 'libs/web/src/route.ts', ['apps/shop/', 'libs/web/', 'libs/app/', 'libs/slice-tests/test/app/']],
    ['book', 'apps/book/src/app.ts', ['apps/book/', expect.stringContaining('contracts/catalogue')]],
  ])('knows which tests of %s may catch a bug in %s', (app, file, paths) => {
    expect(testPathsOf(aBug({ app, edits: [{ file, from: 'a', to: 'b' }] }))).toEqual(paths);
  });
});
