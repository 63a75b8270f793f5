import { anything, fullContext, sweepInputs } from '@strata/testing';
import { bookApp } from '../../src/app';
import { BookService } from '../../src/application/book-service';
import { aCataloguePage, aNewBook } from '../support/builders';

describe('the API of book', () => {
  const app = fullContext(bookApp);

  it('takes all that its schemas allow, and nothing else', async () => {
    await sweepInputs(app, {
      'GET /books/{id}': { arrange: storeBook },
      'DELETE /books/{id}': { arrange: storeBook },
      'POST /imports': { arrange: stubCatalogue },
    });
  });

  async function storeBook() {
    const { id } = await app.get(BookService).add(aNewBook());
    return { params: { id } };
  }

  function stubCatalogue() {
    app
      .stub('catalogue')
      .on('GET', '/api/books', { query: { author: anything() } })
      .reply(200, aCataloguePage(['Emma']));
  }
});
