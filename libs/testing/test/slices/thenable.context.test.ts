import { defineApp } from '@strata/app';
import { fullContext } from '../../src';

abstract class Query {
  abstract table(): string;
}

describe('a fake with `then`, given before the start', () => {
  const fake = { table: () => 'fake', then: (resolve: (rows: string[]) => void) => resolve(['row']) };
  const app = fullContext(
    defineApp({
      name: 'thenable',
      controllers: [],
      application: (bind) => void bind(Query).toConstantValue({ table: () => 'real' }),
    }),
    { beforeStart: (doubles) => void doubles.use(Query, fake) },
  );

  it('is injected as it is, and can be awaited', async () => {
    expect(app.get(Query).table()).toBe('fake');
    expect(await (app.get(Query) as typeof fake)).toEqual(['row']);
  });
});
