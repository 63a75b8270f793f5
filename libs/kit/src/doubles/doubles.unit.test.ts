import { anything, captor, containing, lenientMock, mock, satisfying, spy, when, whenCalled } from '..';

class Calculator {
  readonly brand = 'Abacus';

  add(a: number, b: number) {
    return a + b;
  }

  async store(_entry: { name: string; value: number }): Promise<void> {}
}

describe('a mock', () => {
  const calculator = mock(Calculator);

  it('answers by arguments, and in sequence', () => {
    when(() => calculator.add(1, 1))
      .thenReturn(10)
      .times(2)
      .thenThrow(new Error('Tired'));
    when(() => calculator.add(2, 2)).thenReturn(20);

    expect([calculator.add(2, 2), calculator.add(1, 1), calculator.add(1, 1)]).toEqual([20, 10, 10]);
    expect(() => calculator.add(1, 1)).toThrow('Tired');
  });

  it('computes an answer from typed arguments', () => {
    whenCalled(calculator.add).thenAnswer((a, b) => a * b);

    expect(calculator.add(3, 4)).toBe(12);
  });

  it("takes our matchers and Jest's", async () => {
    when(() =>
      calculator.add(
        anything(),
        satisfying((b) => b > 5),
      ),
    ).thenReturn(1);
    when(() => calculator.store(containing({ name: expect.stringMatching(/^a/) }))).thenResolve();

    expect(calculator.add(0, 6)).toBe(1);
    await calculator.store({ name: 'ab', value: 1 });
  });

  it('captures only the calls that the stub answers', () => {
    const seen = captor<number>();
    when(() => calculator.add(seen.capture(), 1))
      .thenReturn(0)
      .times(2);
    when(() => calculator.add(anything(), anything()))
      .thenReturn(0)
      .anyTimes();

    for (const [a, b] of [
      [7, 1],
      [8, 2],
      [9, 1],
      [10, 1],
    ])
      calculator.add(a!, b!);

    expect(seen.values).toEqual([7, 9]);
  });

  it('can be awaited, compared and printed', async () => {
    expect(await Promise.resolve(calculator)).toBe(calculator);
    expect(() => expect(calculator).toBeNull()).toThrow(/Received: .*\{\}/);
  });

  it('does not compile with a wrong argument or answer', () => {
    const stub = when(() => calculator.add(1, 2));
    const stubOfAny = whenCalled(calculator.add);

    // @ts-expect-error a string is not a number
    when(() => calculator.add('1', 2)).never();
    // @ts-expect-error nor is it an answer
    stub.thenReturn('3').anyTimes();
    // @ts-expect-error only a promise can be rejected
    stub.thenReject(new Error()).anyTimes();
    // @ts-expect-error a matcher knows the argument's fields
    when(() => calculator.store(containing({ nmae: 'a' }))).never();
    // @ts-expect-error a computed answer knows its arguments
    stubOfAny.thenAnswer((a: string) => a.length).anyTimes();
  });
});

describe('a lenient mock', () => {
  it('lets a method with no stub do nothing', () => {
    expect(lenientMock(Calculator).add(1, 2)).toBeUndefined();
  });
});

describe('a spy', () => {
  it('is the real object until a method is stubbed', () => {
    const calculator = spy(new Calculator());
    expect([calculator.brand, calculator.add(1, 2)]).toEqual(['Abacus', 3]);

    whenCalled(calculator.add).thenCallThrough().thenReturn(0);

    expect([calculator.add(1, 2), calculator.add(1, 2)]).toEqual([3, 0]);
  });
});

describe('when', () => {
  it('refuses a real object', () => {
    expect(() => when(() => new Calculator().add(1, 2))).toThrow(
      /saw 0\.\nLikely cause: the object is the real one/,
    );
    expect(() => whenCalled(new Calculator().add)).toThrow('needs a method of a double');
  });
});
