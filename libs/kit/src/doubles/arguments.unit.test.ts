import { startTestAgain } from '../core/lifecycle';
import { captor, containing, mock, when, whenCalled } from '..';

class Euros {
  constructor(readonly cents: number) {}
}
class Dollars {
  constructor(readonly cents: number) {}
}
class Pin {
  #digits: unknown;
  constructor(digits: unknown) {
    this.#digits = digits;
  }
  change(digits: unknown) {
    this.#digits = digits;
  }
  opensWith(digits: unknown) {
    return digits === this.#digits;
  }
}
const secrets = new WeakMap<object, string>();
class Vault {
  constructor(secret: string) {
    secrets.set(this, secret);
  }
}
class Ring {
  readonly next = this;
  constructor(readonly size: number) {}
}

describe('an argument', () => {
  it.each<[string, (value: number) => unknown]>([
    ['the code of an error', (value) => Object.assign(new Error('No.'), { code: `CODE_${value}` })],
    ['the cause of an error', (value) => new Error('No.', { cause: value })],
    ['the class of an error', (value) => new (value === 1 ? TypeError : RangeError)('No.')],
    ['its class', (value) => ({ prices: [new (value === 1 ? Euros : Dollars)(5)] })],
    ['a private field', (value) => new Pin(value)],
    ['a private field in a private field', (value) => new Set([new Pin(new Pin(BigInt(value)))])],
    ['a URL', (value) => new URL(`https://shop.invalid/${value}`)],
    ['a query', (value) => new URLSearchParams({ page: String(value) })],
    ['bytes', (value) => new Uint8Array([value]).buffer],
    ['a buffer', (value) => Buffer.from([value])],
    ['a date in a map', (value) => new Map([['due', new Date(value)]])],
    ['a field of a circle', (value) => new Ring(value)],
  ])('matches an equal one, and not one that differs in %s', (_difference, make) => {
    expect([answersTo(make(1))(make(1)), answersTo(make(1))(make(2))]).toEqual([true, false]);
  });

  it.each<[string, () => unknown]>([
    ['a double', () => mock(Euros)],
    ['a promise', () => Promise.resolve(1)],
    ['an object whose state cannot be seen', () => new Vault('a')],
  ])('that is %s matches only itself', (_kind, make) => {
    const one = make();

    expect([answersTo(one)(one), answersTo(one)(make())]).toEqual([true, false]);
  });

  it('can be described by a literal, though it is an instance', () => {
    expect(answersTo({ cents: 5 })(new Euros(5))).toBe(true);
  });

  it('is expected as it was when the stub was made', () => {
    const [order, pin] = [{ lines: ['tea'] }, new Pin(1)];
    const stubs = [answersTo(order), answersTo(containing(order))];
    const takesPin = answersTo(pin);

    order.lines.push('milk');
    pin.change(2);

    expect(stubs.map((takes) => [takes(order), takes({ lines: ['tea'] })])).toEqual([
      [false, true],
      [false, true],
    ]);
    expect([takesPin(pin), takesPin(new Pin(1))]).toEqual([false, true]);
  });

  it('is not used up by the comparison', () => {
    const sum = mock<(numbers: Iterable<number>) => number[]>();
    whenCalled(sum).thenAnswer((numbers) => [...numbers]);

    expect(sum([1, 2].values())).toEqual([1, 2]);
  });

  it('that prints like the expected one gets a word on why it does not match', async () => {
    const open = mock<(pin: Pin) => void>();
    when(() => open(new Pin(1))).thenReturn();

    expect(() => open(new Pin(2))).toThrow('They print alike');
    await expect(startTestAgain()).rejects.toThrow('Unexpected call');
  });
});

describe('a captor', () => {
  const saved = captor<{ status: string; pin: Pin }>();

  it('gives the argument itself, or a working copy of it as it was if it has changed since', () => {
    const order = { status: 'open', pin: new Pin(1) };
    answersTo(saved.capture())(order);
    expect(saved.value).toBe(order);

    order.status = 'paid';

    expect([saved.value.status, saved.value.pin.opensWith(1)]).toEqual(['open', true]);
  });

  it('starts each test empty', async () => {
    answersTo(saved.capture())({});

    await startTestAgain();

    expect(saved.values).toEqual([]);
  });
});

/** A function that says whether its argument matches the one that was stubbed. */
function answersTo(stubbed: unknown) {
  const takes = mock<(value: unknown) => boolean>();
  when(() => takes(stubbed))
    .thenReturn(true)
    .anyTimes();
  whenCalled(takes).thenReturn(false).anyTimes();
  return takes;
}
