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
    ['Set-Cookie', 'a=§; Path=/,b=§; Expires=Wed, 21 Oct 2026 07:28:00 GMT,c=§; Secure'],
    ['Set-Cookie', 'a=§, b=§; Secure,\tuser[id]=§; Secure,  $c:d =§'],
    ['Set-Cookie', 'a=§; Path=/\nb=§\r\nc=§; Secure'],
    ['X-API-KEY', '§'],
    ['X-Auth-Token', '§'],
    ['X-Shop-Token-Two', '§'],
    ['Webhook-Signature', '§'],
    ['Link', '</a?next=%2Fb%3Fjwt%3D§%26c%3D1>; rel=next'],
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

  it('takes a comma with no space after it for part of a cookie', () => {
    const { response } = redact({ headers: { 'Set-Cookie': 'a=one,c2VjcmV0==; Path=/' } });

    expect(response.headers).toEqual([['Set-Cookie', 'a=REDACTED; Path=/']]);
  });

  describe.each(['\r\n', '\n'])('in a multipart body whose lines end in %j', (lineEnd) => {
    it.each([
      'name=password',
      'NAME=user[token]; filename=a.txt',
      "name='password'",
      'name = "my; password"',
      "name*=UTF-8''pass%77ord",
      'filename="a.txt";\tname=pwd',
    ])('hides the field with %s, and keeps the next', (parameters) => {
      const part = (named: string, value: string) => [
        '--b',
        `Content-Disposition: form-data; ${named}`,
        'Content-Type: text/plain',
        '',
        value,
      ];
      const body = [...part(parameters, '§'), ...part('name=note', 'kept'), '--b--'].join(lineEnd);

      expect(redact({ payload: secret(body) }).request.body).toBe(hidden(body));
    });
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
    ['multipart/form-data', '--b\r\nContent-Disposition: form-data; name="a"\r\n\r\n{"pwd":["§"]}\r\n--b--'],
    ['application/json', '{"form":"secret=§&u=\\u00e9\\/","a":"password=","b":"kept"}'],
    ['application/json', '{"xml":"\\u003cpin token=\\"§\\"/\\u003e"}'],
    ['application/json', '{"env":[{"name":"DB_PASSWORD","value":"§"},{"name":"HOME","value":"/"}]}'],
    ['application/json', '{"mail":"Hello\\nAuthorization: §\\nBye"}'],
    ['application/json', '{"error":"no access to postgres:\\/\\/§@db\\/x"}'],
    ['application/x-ndjson', '{"a":1}\n{"log":"{\\"passphrase\\":[\\"§\\"]}"}\n'],
    ['application/x-www-form-urlencoded', 'p=%7B%22n%22%3A%22%C3%A9%22%2C+%22secret%22%3A+%22§%22%7D&b=%7e'],
    ['application/x-www-form-urlencoded', 'back=%2F%3Fto%3D%252F%253Ftoken%253D§&mail=a%40b.test'],
    ['application/x-www-form-urlencoded', '{"password":"§","after":"kept"}'],
    ['text/xml', "<a user='me' apiKey='§'><secret><![CDATA[§]]></secret></a>"],
    ['text/xml', '<data>{&quot;password&quot;:&quot;§&quot;} &lt;token&gt;§&lt;/token&gt;</data>'],
    ['text/html', '<input value="§" name="csrf_token"><a href="/?token="><a href="/?a=1&amp;token=§">'],
    ['text/event-stream', 'event: login\ndata: {"credentials":{"user":"§"}}\n\n'],
    ['application/yaml', 'db:\n  user: me\n  password: §\n  secret_key_base: "§"\n'],
    ['text/plain', '[warn] Server=db; Password=§ failed'],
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

  it.each([
    ['a JWT after an escape', '{"a":"x\\teyJa.b.c"}', '{"a":"x\\tREDACTED"}'],
    ['an opaque bearer token', 'h=Bearer+abcdefg123', 'h=Bearer+REDACTED'],
    ['a number, two formats deep', 'p=%7B%22pwd%22%3A12%7D', 'p=%7B%22pwd%22%3A%22REDACTED%22%7D'],
    [
      'a private key',
      '-----BEGIN PRIVATE KEY-----\nab\ncd\n-----END',
      '-----BEGIN PRIVATE KEY-----\nREDACTED\n-----END',
    ],
  ])('hides %s', (_, body, expected) => {
    expect(redact({ body }).response.body).toBe(expected);
  });

  it('tells names that hold a secret from those that page, count or describe', () => {
    const secrets =
      'password_confirmation oldPassword2 resetToken token_value X-Api-Key-Backup secretId user_pwd';
    const others =
      'nextPageToken continuation-token syncToken token_type max_tokens passwordChangedAt secretary ' +
      'Access-Control-Allow-Credentials Idempotency-Key author authorizationId';
    const names = `${secrets} ${others}`.split(' ');

    const { request } = redact({ sends: Object.fromEntries(names.map((name) => [name, 'x'])) });

    expect(request.headers.filter(([, value]) => value === 'x').map(([name]) => name)).toEqual(
      others.split(' '),
    );
  });

  it('hides a known value under any name, unless it is so short that it could be a word', () => {
    const redactor = new Redactor([], ['k/12345678', 'bad']);

    const { response } = redactor.exchange(anExchange({ body: '{"a":"bad key k\\/12345678"}' }));

    expect(response.body).toBe('{"a":"bad key REDACTED"}');
  });

  it('finds a secret in any nesting of formats, and changes nothing else', () => {
    const wrappers = [
      (inner: string) => JSON.stringify({ é: inner, n: 1 }),
      (inner: string) => `a=${encodeURIComponent(inner)}&b=1`,
      (inner: string) =>
        `<a>${inner.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;')}</a>`,
    ];
    const cores = fc.constantFrom('{"password":"§"}', 'token=§&u=1', '<a secret="§"/>');

    fc.assert(
      fc.property(cores, fc.array(fc.constantFrom(...wrappers), { maxLength: 4 }), (core, layers) => {
        const wrapped = (text: string) => layers.reduce((inner, wrap) => wrap(inner), text);

        expect(redact({ body: wrapped(secret(core)) }).response.body).toBe(wrapped(hidden(core)));
      }),
      { seed: 20240301, numRuns: 300 },
    );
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
