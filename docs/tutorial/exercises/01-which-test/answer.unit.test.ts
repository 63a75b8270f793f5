import { tidyIsbn } from '@apps/book/src/domain/book';

it('writes a final x in upper case', () => {
  const printed = '080442957x';

  const tidied = tidyIsbn(printed);

  expect(tidied).toBe('080442957X');
});
