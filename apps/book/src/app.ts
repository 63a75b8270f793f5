import { defineApp, upstream } from '@strata/app';
import { BookRepository } from './application/book-repository';
import { BookService } from './application/book-service';
import { Catalogue } from './application/catalogue';
import { ImportBooks } from './application/import-books';
import { HttpCatalogue } from './clients/http-catalogue';
import { BookRow } from './persistence/book-row';
import { CreateBooks } from './persistence/migrations/create-books';
import { PostgresBookRepository } from './persistence/postgres-book-repository';
import { BookController } from './web/book-controller';
import { ImportController } from './web/import-controller';

export const bookApp = defineApp({
  name: 'book',
  controllers: [BookController, ImportController],
  application(bind) {
    bind(BookService).toSelf();
    bind(ImportBooks).toSelf();
  },
  schema: { entities: [BookRow], migrations: [CreateBooks] },
  persistence(bind) {
    bind(BookRepository).to(PostgresBookRepository);
  },
  upstreams: [upstream({ name: 'catalogue', port: Catalogue, adapter: HttpCatalogue, timeoutMs: 5000 })],
});
