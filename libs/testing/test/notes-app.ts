import { defineApp, upstream } from '@strata/app';
import { Logger } from '@strata/domain';
import { HttpClient } from '@strata/http-client';
import { Database } from '@strata/persistence';
import { route, text } from '@strata/web';
import { inject, injectable } from 'inversify';
import type { QueryRunner } from 'typeorm';
import { z } from 'zod';

@injectable()
export class NoteRepository {
  constructor(@inject(Database) private readonly database: Database) {}

  async add(note: string): Promise<number> {
    return (await this.database.manager.query('INSERT INTO notes (note) VALUES ($1) RETURNING id', [note]))[0]
      .id;
  }

  async all(): Promise<string[]> {
    return (await this.database.manager.query('SELECT note FROM notes ORDER BY id')).map(
      ({ note }: { note: string }) => note,
    );
  }
}

export class Translator {
  constructor(private readonly http: HttpClient) {}

  async translate(note: string): Promise<string> {
    const outcome = await this.http.call({
      method: 'GET',
      path: '/translation',
      query: { note },
      reply: z.object({ note: z.string() }),
    });
    return outcome.kind === 'answered' ? outcome.value.note : note;
  }
}

@injectable()
export class Licence {
  static constructed = 0;

  constructor() {
    Licence.constructed++;
  }

  async check(): Promise<void> {}
}

@injectable()
export class NoteService {
  constructor(
    @inject(NoteRepository) private readonly notes: NoteRepository,
    @inject(Translator) private readonly translator: Translator,
    @inject(Logger) private readonly logger: Logger,
  ) {}

  async add(note: string): Promise<number> {
    this.logger.info({ note }, 'Adding');
    return this.notes.add(note);
  }

  /** Two writes with no transaction, for a sweep to find. */
  async addTwice(note: string): Promise<void> {
    await this.notes.add(note);
    await this.notes.add(note);
  }

  /** Does not wait, as careless code would not. */
  addWhen(moment: Promise<unknown>, note: string): void {
    void moment.then(() => this.notes.add(note));
  }

  translate(note: string): Promise<string> {
    return this.translator.translate(note);
  }
}

@injectable()
export class NoteController {
  constructor(@inject(NoteService) private readonly service: NoteService) {}

  readonly routes = [
    route({
      method: 'post',
      path: '/notes',
      summary: 'Add a note',
      body: z.strictObject({ note: text }),
      replies: { 201: z.object({ id: z.int() }) },
      handle: async ({ body }) => ({ status: 201, body: { id: await this.service.add(body.note) } }),
    }),
    route({
      method: 'get',
      path: '/translations/{note}',
      summary: 'Translate a note',
      params: z.object({ note: text }),
      replies: { 200: z.object({ note: z.string() }) },
      handle: async ({ params }) => ({
        status: 200,
        body: { note: await this.service.translate(params.note) },
      }),
    }),
    route({
      method: 'get',
      path: '/lie',
      summary: 'Answer a status that is not declared',
      replies: { 200: z.object({}) },
      handle: async () => ({ status: 202 as 200, body: {} }),
    }),
  ];
}

class CreateNotes {
  name = 'CreateNotes1790000000000';
  up = (runner: QueryRunner) =>
    runner.query('CREATE TABLE notes (id serial, note text CHECK (note <> $$bad$$))');
  /** Forgets its table, for the schema check to find. */
  down = async () => undefined;
}

/** The app that the kit is tested on. */
export const notesApp = defineApp({
  name: 'notes',
  controllers: [NoteController],
  application(bind) {
    bind(NoteService).toSelf();
    bind(Licence).toSelf();
  },
  schema: { entities: [], migrations: [CreateNotes] },
  persistence(bind) {
    bind(NoteRepository).toSelf();
  },
  upstreams: [upstream({ name: 'translator', port: Translator, adapter: Translator, timeoutMs: 10_000 })],
  onStart: (get) => get(Licence).check(),
});
