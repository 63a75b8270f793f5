import { startTestAgain } from '../core/lifecycle';
import { mock, spy, when, whenCalled } from '..';

describe('a mock', () => {
  it('can stand for a function', () => {
    const double = mock<(value: number) => number>();
    when(() => double(2))
      .thenReturn(4)
      .times(2);

    expect([double(2), double.bind(null)(2)]).toEqual([4, 4]);
  });

  it('keeps its stubbed methods in a spread', () => {
    const queue = mock<{ size(): number }>();
    when(() => queue.size()).thenReturn(3);

    expect({ ...queue }.size()).toBe(3);
  });

  it('takes a property by assignment, and not by a stub', () => {
    const flags = mock<{ isOpen: boolean }>();
    expect(() => when(() => flags.isOpen)).toThrow(/mock.isOpen was only read[^]*Object.assign/);

    Object.assign(flags, { isOpen: false });

    expect(flags.isOpen).toBe(false);
  });

  it("lets a container's lifecycle hooks pass, until one is stubbed", async () => {
    const provider = mock<Record<'onModuleInit' | 'beforeApplicationShutdown', () => void>>();
    provider.onModuleInit();
    provider.beforeApplicationShutdown();

    whenCalled(provider.onModuleInit).never();

    expect(() => provider.onModuleInit()).toThrow('never()');
    await expect(startTestAgain()).rejects.toThrow('never()');
  });
});

describe('a spy', () => {
  class Fare {
    #base = 10;
    discount = 0;
    readonly doubled = () => 2 * this.rate();

    rate() {
      return 1;
    }

    async total() {
      await Promise.resolve();
      return this.#base * this.rate() - this.discount;
    }
  }

  it('answers its calls to itself from its stubs', async () => {
    const fare = spy(new Fare());
    when(() => fare.rate())
      .thenReturn(5)
      .thenCallThrough()
      .thenReturn(7);

    expect([await fare.total(), await fare.total(), fare.doubled()]).toEqual([50, 10, 14]);
  });

  it('leaves the real object real for others, and as it was after the test', async () => {
    const real = new Fare();
    const fare = spy(real);
    whenCalled(fare.rate).thenAnswer(() => real.rate() + 1);
    expect([await fare.total(), await real.total()]).toEqual([20, 10]);

    await startTestAgain();

    expect(Object.hasOwn(real, 'rate')).toBe(false);
  });

  it('shares its fields and its class with the real object', async () => {
    const fare = spy(new Fare());

    fare.discount = 3;

    expect([await fare.total(), fare instanceof Fare, { ...fare }.discount]).toEqual([7, true, 3]);
  });

  it('can wrap a function', () => {
    const round = spy(Math.round);
    whenCalled(round).thenCallThrough().thenReturn(0);

    expect([round(1.6), round(1.6)]).toEqual([2, 0]);
  });
});
