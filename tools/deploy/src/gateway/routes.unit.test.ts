import { readRoutes } from './routes';

describe("the gateway's routes", () => {
  it('reads a comma list', () => {
    expect(readRoutes('3001=bank:3000, 3002=send-money:80')).toEqual([
      { listenOn: 3001, host: 'bank', port: 3000 },
      { listenOn: 3002, host: 'send-money', port: 80 },
    ]);
  });

  it('names the entry that it cannot read', () => {
    expect(() => readRoutes('3001=bank:3000, book')).toThrow('GATEWAY_ROUTES has "book".');
  });
});
