import { callersFirst, checkPrograms, type Program } from './programs';

describe('callersFirst', () => {
  it('puts each program before those that it calls', () => {
    const programs = [program('bank', 1), program('send-money', 2, 'bank'), program('shop', 3, 'send-money')];

    expect(names(callersFirst(programs))).toEqual([['shop'], ['send-money'], ['bank']]);
  });

  it('stops programs that call each other together', () => {
    const programs = [program('ping', 1, 'pong'), program('pong', 2, 'ping')];

    expect(names(callersFirst(programs))).toEqual([['ping', 'pong']]);
  });
});

describe('checkPrograms', () => {
  it('names two programs on one port', () => {
    const programs = [program('sandbox', 0), program('bank', 1), program('book', 1)];

    expect(() => checkPrograms(programs)).toThrow('bank and book have the same portOffset, 1.');
  });

  it('names an upstream that was removed', () => {
    const programs = [program('sandbox', 0), program('send-money', 2, 'bank')];

    expect(() => checkPrograms(programs)).toThrow(
      'send-money has the upstream bank, but no program has that name.',
    );
  });
});

function program(name: string, portOffset: number, upstream?: string): Program {
  return { name, entry: `${name}.js`, portOffset, upstreams: upstream ? { UPSTREAM: upstream } : {} };
}

function names(groups: Program[][]) {
  return groups.map((group) => group.map(({ name }) => name));
}
