import { defineApp, setting } from '@strata/app';
import { Logger } from '@strata/domain';
import { startTestAgain } from '@strata/kit/core/lifecycle';
import { route } from '@strata/web';
import { Router } from 'express';
import { inject, injectable } from 'inversify';
import { z } from 'zod';
import { webSlice } from '../../src';

const PASSWORD = 'open "sesame" & 7';

abstract class Limits {
  abstract readonly most: number;
}
abstract class Printer {
  abstract readonly host: string;
}

@injectable()
class KioskController {
  constructor(@inject(Limits) private readonly limits: Limits) {}

  readonly routes = [
    route({
      method: 'get',
      path: '/limits/{status}',
      summary: 'Answer with any status',
      access: 'public',
      params: z.object({ status: z.string() }),
      replies: { 200: z.object({ most: z.int() }).meta({ id: 'Limits' }) },
      handle: async ({ params }) => ({
        status: Number(params.status) as 200,
        body: { most: this.limits.most },
      }),
    }),
  ];
}

const kioskApp = defineApp({
  name: 'kiosk',
  settings: z.object({
    ADMIN_PASSWORD: z.string(),
    PRINTER_URL: setting.url('https'),
    PRINTER_MODEL: z.string().regex(/^P\d$/),
  }),
  controllers: [KioskController],
  middleware: (_get, { ADMIN_PASSWORD }) => [
    (request, response, next) => (request.get('X-Busy') ? response.status(429).send('Later') : next()),
    Router()
      .get('/legacy', (_request, response) => response.send('<p>Old</p>'))
      .get('/debug/body', (_request, response) => response.json({ ADMIN_PASSWORD }))
      .get('/debug/file', (_request, response) => response.send(Buffer.from(ADMIN_PASSWORD)))
      .get('/debug/header', (_request, response) => response.set('X-Debug', ADMIN_PASSWORD).end()),
  ],
  application: (bind) => bind(Limits).toConstantValue({ most: 3 }),
  clients: (bind, { PRINTER_URL }) => bind(Printer).toConstantValue({ host: new URL(PRINTER_URL).host }),
});

describe('a web slice', () => {
  const web = webSlice(kioskApp, KioskController, { settings: { ADMIN_PASSWORD: PASSWORD } });
  const failure = () => startTestAgain().then(() => 'none', String);

  it('runs without the required settings of what it leaves out, and with the real constants', async () => {
    await web.anonymous().get('/limits/200').expect(200, { most: 3 });
  });

  it('names the settings that it made up when an expectation fails', async () => {
    await expect(web.anonymous().get('/limits/200').expect(404)).rejects.toThrow(
      'PRINTER_URL, PRINTER_MODEL',
    );
  });

  it('does not hold middleware and routers to the OpenAPI document', async () => {
    await web.anonymous().get('/legacy').expect(200, '<p>Old</p>');
    await web.anonymous().options('/legacy').expect(200).expect('Allow', /GET/);
    await web.anonymous().get('/limits/200').set('X-Busy', 'yes').expect(429);
  });

  it('holds the routes behind them to it', async () => {
    await web.anonymous().get('/limits/202');

    expect(await failure()).toContain('the status 202 is not listed');
  });

  it('fails for a request that is never sent', async () => {
    void web.anonymous().get('/legacy').expect(418);

    expect(await failure()).toContain('GET /legacy was built and never sent');
  });

  it('fails for an expectation that nobody waits for', async () => {
    void web.anonymous().get('/legacy').expect(418).end();

    expect(await failure()).toContain('expected 418');
  });

  it.each(['body', 'file', 'header'])(
    "fails for a secret in a reply's %s, and does not print it",
    async (place) => {
      const wrongStatus = await web.anonymous().get(`/debug/${place}`).expect(204).catch(String);

      const leak = await failure();

      expect(leak).toContain(`ADMIN_PASSWORD is in the reply to GET /debug/${place}`);
      expect(JSON.stringify([leak, wrongStatus])).not.toContain('sesame');
    },
  );

  it('fails for a secret in a log record', async () => {
    web.get(Logger).warn({}, `Tried ${PASSWORD}`);

    expect(await failure()).toContain('ADMIN_PASSWORD is in the log record "Tried [ADMIN_PASSWORD]"');
  });
});
