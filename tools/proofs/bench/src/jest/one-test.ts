import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inTurn, type Figure } from '../figure';
import { inScratchFolder } from '../workspace';
import { contextSuiteIn, runJest } from './run-jest';

const TESTS = 1000;
const BOOK = "{ name: 'Emma', author: 'Jane Austen', pageCount: 474 }";

const WITH_KIT = `
  import { bookApp } from '@apps/book/src/app';
  import { BookRepository } from '@apps/book/src/application/book-repository';
  import { fullContext } from '@strata/testing';

  const app = fullContext(bookApp);

  async function writeAndRead() {
    const { body } = await app.as('book:write').post('/books').send(${BOOK}).expect(201);
    expect(await app.get(BookRepository).find(body.id)).toMatchObject({ name: 'Emma' });
  }`;

/** The same table, write, read and clean-up, with no token, validation, logging or reply check. */
const BARE = `
  import 'reflect-metadata';
  import { randomUUID } from 'node:crypto';
  import { once } from 'node:events';
  import { BookRow } from '@apps/book/src/persistence/book-row';
  import { CreateBooks } from '@apps/book/src/persistence/migrations/create-books';
  import express from 'express';
  import request from 'supertest';
  import { workerDatabase } from '@strata/kit/postgres/worker-database';
  import { DataSource } from 'typeorm';

  let dataSource, server;
  beforeAll(async () => {
    const url = await workerDatabase('bare');
    dataSource = await new DataSource({ type: 'postgres', url, entities: [BookRow], migrations: [CreateBooks], migrationsRun: true }).initialize();
    server = express().post('/books', express.json(), async (request, response) => {
      const book = { id: randomUUID(), ...request.body };
      await dataSource.getRepository(BookRow).insert({ ...book, authorKey: book.author });
      response.status(201).json(book);
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
  });
  beforeEach(() => dataSource.query('DELETE FROM books'));
  afterAll(() => Promise.all([dataSource.destroy(), once(server.close(), 'close')]));

  async function writeAndRead() {
    const { body } = await request(server).post('/books').send(${BOOK}).expect(201);
    expect(await dataSource.getRepository(BookRow).findOneBy({ id: body.id })).toMatchObject({ name: 'Emma' });
  }`;

const REPEAT = `
  let start;
  it.each(Array(200).fill(0))('warms up', () => writeAndRead());
  describe('measured', () => {
    beforeAll(() => { start = performance.now(); });
    it.each(Array(${TESTS}).fill(0))('writes and reads', () => writeAndRead());
    afterAll(() => { process.stderr.write('each ' + (performance.now() - start) / ${TESTS} + '\\n'); });
  });`;

/** What the kit costs for each test, hooks included. Each side has a process of its own. */
export function oneTest(): Promise<Figure[]> {
  return inScratchFolder(async (folder) => {
    writeFileSync(join(folder, 'kit.context.test.ts'), WITH_KIT + REPEAT);
    writeFileSync(join(folder, 'bare.context.test.ts'), BARE + REPEAT);
    const suite = contextSuiteIn(folder);
    const msEach = async (file: string): Promise<number> =>
      Number(/^each (.+)/m.exec((await runJest([...suite, file])).output)?.[1]);

    const { kit, bare } = await inTurn(5, {
      kit: () => msEach('kit.context'),
      bare: () => msEach('bare.context'),
    });
    return [
      {
        work: 'One full-context test',
        unit: 'ms',
        of: { name: 'kit', samples: kit },
        against: { name: 'bare', samples: bare },
      },
    ];
  });
}
