import { path } from './path';

describe('path', () => {
  it('keeps each value inside its segment', () => {
    expect(path`/a/${'../b?c#d'}/${'ü %'}`).toBe('/a/..%2Fb%3Fc%23d/%C3%BC%20%25');
  });

  it.each(['', '.', '..'])('refuses "%s", which no encoding can protect', (value) => {
    expect(() => path`/a/${value}`).toThrow('cannot be a segment');
  });
});
