import fc from 'fast-check';
import { anExchange, type Parts } from '../../test/builders';
import { Redactor } from './redactor';

const redact = (parts: Parts) => new Redactor(['iban']).exchange(anExchange(parts));

// In each case, § stands where the secret is, and where REDACTED is expected.
const secret = (template: string) => template.replaceAll('§', 'hunter2');
const hidden = (template: string) => template.replaceAll('§', 'REDACTED');

describe('Redactor', () => {
  it.each([
    ['Authorization', 'Bearer §'],
    ['proxy-authorization', 'Basic §'],
    ['Authorization', '§'],
    ['Cookie', 'a=§; b=§'],
    ['Set-Cookie', 'a=§; Expires=Wed, 21 Oct 2026 07:28:00 GMT; HttpOnly'],
    ['Set-Cookie', 'a=§; Path=/, b=§'],
    ['X-API-KEY', '§'],
    ['X-Auth-Token', '§'],
    ['Location', 'https://§@a.test/cb?state=1#access_token=§&x=1'],
    ['Referer', 'https://a.test/?Client_Secret=§'],
  ])('hides the header %s: %s in both directions', (name, value) => {
    const { request, response } = redact({
      sends: { [name]: secret(value) },
      headers: { [name]: secret(value) },
    });

    expect([...request.headers, ...response.headers]).toEqual([
      [name, hidden(value)],
      [name, hidden(value)],
    ]);
  });

  it('hides user info and query parameters in a URL', () => {
    const { request } = redact({
      url: 'https://me:p@ss@a.test/x?q=a%20b&api%5Fkey=k&page_token=7&IBAN=GB33',
    });

    expect(request.url).toBe(
      'https://REDACTED@a.test/x?q=a%20b&api%5Fkey=REDACTED&page_token=7&IBAN=REDACTED',
    );
  });

  it.each([
    ['application/json', '{ "n":12345678901234567890,\r\n"a":[{"PassWord" : "§"}], "x":1.20 }'],
    ['application/json', '{"pass\\u0077ord":"§","iban":"§","note":"password"}'],
    ['application/json', '{"credentials":{"user":"§","keys":["§"]},"after":"kept","token":null}'],
    ['application/json', '{"inner":"{\\"access_token\\":\\"§\\"}"}'],
    ['application/json', '{"next":"https://a.test/?access_token=§&page=2"}'],
    ['application/json', '{"a": oops "b", "password":"§" "x'],
    ['application/json', '{"a": "stray"quote", "password":"§"}'],
    ['text/html', '<p>5" disk {"client_secret":"§"}</p>'],
    ['application/x-www-form-urlencoded', 'client_id=demo&client_secret=§&user%5Btoken%5D=§&a=b+c'],
    ['application/xml', '<login><user>me</user><ns:Password>§</ns:Password></login>'],
    ['multipart/form-data', '--b\r\nContent-Disposition: form-data; name="password"\r\n\r\n§\r\n--b--'],
  ])('hides secrets in %s and changes no other byte: %j', (type, body) => {
    const headers = { 'Content-Type': type };

    const { request, response } = redact({
      sends: headers,
      payload: secret(body),
      headers,
      body: secret(body),
    });

    expect([request.body, response.body]).toEqual([hidden(body), hidden(body)]);
  });

  it.each([
    ['{"password":"cut of', '{"password":"REDACTED"'],
    ["{'password': 'a b', pwd: 1234}", '{\'password\': "REDACTED", pwd: "REDACTED"}'],
    ['Bad token eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2ln here', 'Bad token REDACTED here'],
  ])('hides the secret in %s', (body, expected) => {
    expect(redact({ body }).response.body).toBe(expected);
  });

  it.each(['latin1', 'utf16le'] as const)('hides secrets in undeclared %s bytes', (encoding) => {
    const body = '{"name":"Zoë","password":"§"}';

    expect(redact({ body: Buffer.from(secret(body), encoding) }).response.body).toEqual(
      Buffer.from(hidden(body), encoding),
    );
  });

  it('keeps any JSON around a secret as it is, and changes nothing the second time', () => {
    fc.assert(
      fc.property(fc.json({ maxDepth: 3 }), fc.string({ minLength: 1 }), (around, password) => {
        const body = (value: string) => `[${around},{"password":${JSON.stringify(value)}},${around}]`;

        expect(redact({ body: body(password) }).response.body).toBe(body('REDACTED'));
        expect(redact({ body: body('REDACTED') }).response.body).toBe(body('REDACTED'));
      }),
      { seed: 20240301, numRuns: 300 },
    );
  });
});
