import { EventEmitter } from 'node:events';
import { defineApp } from '@strata/app';
import { startTestAgain } from '@strata/kit/core/lifecycle';
import { inject, injectable, multiInject } from 'inversify';
import { fullContext, when, type Profile } from '../../src';

abstract class Rates {
  abstract readonly vat: number;
}
abstract class Regions extends Array<string> {}
abstract class Slug extends Function {}
abstract class Motto extends String {}
abstract class Rule {
  abstract name(): string;
}
abstract class Reader {
  abstract read(): string;
}

@injectable()
class Shelf implements Reader {
  #item = 'real';

  read() {
    return this.#item;
  }

  count() {
    return 1;
  }

  label() {
    return `${this.count()} item`;
  }
}

@injectable()
class Ticket {
  private stamps = 0;

  stamp() {
    return ++this.stamps;
  }
}

@injectable()
class Till {
  readonly vat: number;

  constructor(@inject(Rates) rates: Rates) {
    this.vat = rates.vat;
  }
}

@injectable()
class Shop {
  constructor(
    @inject(Reader) readonly reader: Reader,
    @multiInject(Rule) readonly rules: Rule[],
  ) {}
}

const shopApp = defineApp({
  name: 'shop',
  controllers: [],
  application(bind) {
    bind(Rates).toConstantValue(Object.freeze({ vat: 21 }));
    bind(Regions).toConstantValue(['north']);
    bind(Slug).toConstantValue((title: string) => title.toLowerCase());
    bind(Motto).toConstantValue('Always open');
    bind(Rule).toConstantValue({ name: () => 'first' });
    bind(Rule).toConstantValue({ name: () => 'second' });
    bind(Reader).toService(Shelf);
    bind(Ticket).toSelf().inTransientScope();
    for (const service of [Shelf, Till, Shop]) bind<object>(service).toSelf();
  },
});

describe('a service behind the kit', () => {
  const app = fullContext(shopApp);

  it('can be a literal, an array, a function or a string', () => {
    const values = [
      { ...app.get(Rates) },
      JSON.stringify(app.get(Regions)),
      app.get(Slug)('A'),
      app.get(Motto),
    ];

    expect(values).toEqual([{ vat: 21 }, '["north"]', 'a', 'Always open']);
  });

  it('can be frozen by the code that injects it', () => {
    expect([...Object.freeze(app.get(Regions))]).toEqual(['north']);
    app.dirty();
  });

  it('can be replaced if it is a function, but not if it is a string', () => {
    const slug = app.get(Slug);
    const double = app.mock(Slug);
    when(() => double('A')).thenReturn('mocked');

    expect(slug('A')).toBe('mocked');
    expect(() => app.use(Motto, 'Closed')).toThrow(/Motto cannot be replaced[^]*beforeStart/);
  });

  it('has methods that lose their object when they are passed on', () => {
    expect(() => [1].map(app.get(Shelf).read)).toThrow(TypeError);
  });

  it('has methods that can be removed as listeners', () => {
    const bell = new EventEmitter().on('ring', app.get(Shelf).count).off('ring', app.get(Shelf).count);

    expect(bell.listenerCount('ring')).toBe(0);
  });

  it('is one object with its alias, and can be replaced through it', () => {
    const { reader } = app.get(Shop);

    app.use(Reader, { read: () => 'fake' });

    expect([reader.read(), app.get(Shelf).count(), reader === app.get(Shelf)]).toEqual(['fake', 1, true]);
  });

  it('answers its own calls from the stubs of its spy', () => {
    const shelf = app.spy(Shelf);
    when(() => shelf.count()).thenReturn(9);

    expect(app.get(Shelf).label()).toBe('9 item');
  });

  it('keeps each of several bindings, and refuses to guess which one to replace', () => {
    expect(app.get(Shop).rules.map((rule) => rule.name())).toEqual(['first', 'second']);
    expect(() => app.mock(Rule)).toThrow('Rule has several bindings');
  });

  it('is new for each user in transient scope, and so refuses a spy', () => {
    expect([app.get(Ticket).stamp(), app.get(Ticket).stamp()]).toEqual([1, 1]);
    expect(() => app.spy(Ticket)).toThrow('Ticket has no one instance');
  });

  it('does not bring what its constructor saw of a fake into the next test', async () => {
    app.use(Rates, { vat: 0 });
    expect(app.get(Till).vat).toBe(0);

    await startTestAgain();

    expect(app.get(Till).vat).toBe(21);
  });

  it('needs no new boot if its constructor only holds a fake', async () => {
    app.dirty();
    await startTestAgain();
    app.mock(Reader);
    const shop = app.get(Shop);

    await startTestAgain();

    expect(app.get(Shop) === shop).toBe(true);
  });

  it('fails the test for an expectation in a fake, though the app catches it', async () => {
    app.use(Slug, (title: string) => expect(title).toBe('wanted'));

    expect(() => app.get(Slug)('other')).toThrow();

    await expect(startTestAgain()).rejects.toThrow('wanted');
  });

  it('needs no database', async () => {
    await app.anonymous().get('/health/ready').expect(200);

    expect(() => app.sql('SELECT 1')).toThrow('shop has none');
  });
});

describe('a profile', () => {
  const profile: Profile = {
    name: 'closed',
    overrides(doubles) {
      doubles.use(Motto, 'Closed');
      doubles.use(Rule, { name: () => 'only' });
    },
  };
  const app = fullContext(shopApp, { profile });

  it('replaces what a running app cannot: a string, and several bindings at once', () => {
    expect([app.get(Motto), app.get(Shop).rules.map((rule) => rule.name())]).toEqual(['Closed', ['only']]);
  });
});
