import { tidyIsbn } from '@apps/book/src/domain/book';

it('works', () => {
  expect(tidyIsbn('978-0-14-143958-7')).toBeDefined();
});
