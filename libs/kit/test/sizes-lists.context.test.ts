import { sweepSizes } from '../src';
import { failureOf } from './shop';
import { aSizedShop } from './sizes-shop';

const shop = aSizedShop();
const { arrange, ask, sweepOf } = shop;
const PAGE = 'SELECT id FROM orders ORDER BY id LIMIT 10';
const TOTAL = 'SELECT count(*) FROM orders';

beforeEach(() => void jest.spyOn(console, 'warn').mockImplementation(() => undefined));
afterEach(() => void jest.restoreAllMocks());

describe('a list with a total', () => {
  const list = () => Promise.all([ask(TOTAL), ask(PAGE)]);
  async function listOneByOne() {
    const [[{ count }], page] = await list();
    for (const { id } of page) await ask(`/* request='${id}' */ SELECT city FROM orders WHERE id = ${id}`);
    return Number(count);
  }

  it.each([
    ['a statement of its own', list],
    ['a window', () => ask('SELECT id, count(*) OVER () FROM orders ORDER BY id LIMIT 10')],
  ])('passes with a warning that names the count in %s', async (_name, act) => {
    const { warnings } = await sweepSizes<unknown, unknown>(shop, { arrange, act });

    expect(warnings).toEqual([expect.stringMatching(/a count reads every row.*mayGrow/)]);
  });

  it('passes in silence when the test allows the count', async () => {
    const { warnings, masked, covered } = await sweepSizes(shop, { arrange, act: list, mayGrow: /count/ });

    expect(warnings).toEqual([]);
    expect(masked).toEqual(['Its rows, by `mayGrow`: SELECT count(*) FROM orders']);
    expect(covered).toHaveLength(2);
  });

  it.each([{ mayGrow: /orders/ }, { growsWith: (total: number) => total }])(
    'fails its N+1 despite %o',
    async (option) => {
      await expect(sweepSizes(shop, { arrange, act: listOneByOne, ...option })).rejects.toThrow(
        /sent more often.*WHERE id =/s,
      );
    },
  );
});

describe('a page that is full only at the largest size', () => {
  const LATE = 'SELECT id FROM posts WHERE author = 1 ORDER BY id LIMIT 50';

  it.each([LATE, `SELECT json_agg(orders) FROM (${LATE}) page JOIN orders USING (id)`])(
    'passes: %s',
    async (sql) => {
      expect(await sweepOf(sql)).toHaveLength(3);
    },
  );

  it('passes with what is loaded for its rows', async () => {
    const act = async () =>
      ask('SELECT * FROM orders WHERE id = ANY ($1)', [(await ask(LATE)).map(({ id }) => id)]);

    expect((await sweepSizes(shop, { arrange, act })).at(-1)).toMatchObject({ mostRowsAtOnce: 50 });
  });
});

it.each([
  [
    'SELECT id FROM posts WHERE topic = 1 ORDER BY id LIMIT 20',
    /uses no index for this condition.*topic = 1/,
  ],
  ['SELECT id FROM posts WHERE author = 1 ORDER BY score LIMIT 5', /sorts every row/],
  ['SELECT id FROM posts WHERE author = 1', /it has no LIMIT/],
  ['SELECT id FROM posts LIMIT 1000000', /its LIMIT is too large/],
  [
    'SELECT o.id, count(p.id) FROM orders o LEFT JOIN posts p ON topic = o.id GROUP BY o.id ORDER BY o.id LIMIT 10',
    /uses no index for this condition.*topic/,
  ],
  [TOTAL, /a count reads every row/],
  ['SELECT posts_on(1)', /a function, a trigger or a foreign key reads posts/],
])('gives the one cause of %s', async (sql, cause) => {
  const causes = (await failureOf(sweepOf(sql))).match(/Likely cause.*/g);

  expect(causes).toEqual([expect.stringMatching(cause)]);
});

it('blames the OFFSET of a last page', async () => {
  const sweep = sweepSizes(shop, {
    arrange: (size) => arrange(size).then(() => size),
    act: (size) => ask(`${PAGE} OFFSET $1`, [size - 3]),
  });

  await expect(sweep).rejects.toThrow('its OFFSET reads every row');
});

it('reports every finding', async () => {
  async function act() {
    for (const { author } of await ask('SELECT id AS author FROM posts WHERE author = 1'))
      await ask('SELECT FROM posts WHERE score = $1', [author]);
  }

  await expect(sweepSizes(shop, { arrange, act })).rejects.toThrow(
    /returns more rows.*reads more rows.*sent more often/s,
  );
});

it('warns of a statement for each item that `growsWith` lets through', async () => {
  async function act() {
    const all = await ask('SELECT id FROM orders');
    for (const { id } of all) await ask('SELECT city FROM orders WHERE id = $1', [id]);
    return all.length;
  }

  const { warnings } = await sweepSizes(shop, {
    arrange,
    act,
    growsWith: (items) => items,
    sizes: [1, 3, 30],
  });

  expect(warnings).toEqual([expect.stringContaining('Is it an N+1?')]);
});

describe('a sweep that may test nothing', () => {
  it('warns when the request is turned away', async () => {
    const { warnings } = await sweepSizes(shop, { arrange, act: () => shop.request().get('/') });

    expect(warnings).toEqual([expect.stringContaining('401')]);
  });

  it('warns of rows that reach only the first round', async () => {
    await shop.sql('INSERT INTO posts VALUES (0)');

    expect((await sweepOf(PAGE)).warnings).toEqual([
      expect.stringContaining('rows in posts that reach only'),
    ]);
  });
});

it('passes an export whose count of lines includes its header', async () => {
  const sweep = sweepSizes(shop, {
    arrange,
    act: () => ask('SELECT id FROM orders'),
    growsWith: (rows) => rows.length + 1,
  });

  expect(await failureOf(sweep)).toBe('The sweep passed.');
});

it('fails a scan that is put off until after the reply', async () => {
  async function act() {
    await ask(PAGE);
    setTimeout(() => void ask('SELECT FROM posts WHERE topic = -1'), 20);
  }

  await expect(sweepSizes(shop, { arrange, act })).rejects.toThrow(/reads more rows.*topic = -1/s);
});
