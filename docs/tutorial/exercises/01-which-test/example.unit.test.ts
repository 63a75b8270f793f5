import { tidyIsbn } from '@apps/book/src/domain/book';

describe('tidyIsbn', () => {
  it('removes the hyphens of a printed ISBN', () => {
    const printed = '978-0-14-143958-7';

    const tidied = tidyIsbn(printed);

    expect(tidied).toBe('9780141439587');
  });
});
