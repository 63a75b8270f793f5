import { createHash } from 'node:crypto';
import { defineApp } from '@strata/app';
import { Idempotency } from '@strata/domain';
import { CreateIdempotencyKeys, IdempotencyKeyRow, PostgresIdempotency } from '@strata/persistence';
import { fullContext } from '@strata/testing';
import { amountIn, route } from '@strata/web';
import { injectable } from 'inversify';
import { z } from 'zod';

let made = 0;

@injectable()
class TicketController {
  readonly routes = [
    route({
      method: 'post',
      path: '/tickets/{show}',
      summary: 'Buy a ticket',
      params: z.object({ show: z.string() }),
      headers: z.object({ 'x-seat': z.string().default('any') }),
      body: z.object({ price: amountIn, label: z.string().optional() }),
      replies: { 201: z.int() },
      idempotency: 'stored-reply',
      handle: async ({ body }) => ({
        status: 201,
        body: ++made,
        headers: { 'X-Ticket': body.label ?? `${made}` },
      }),
    }),
    route({
      method: 'post',
      path: '/photos',
      summary: 'Upload a photo',
      body: z.object({ photo: z.file() }),
      replies: { 201: z.int() },
      idempotency: 'stored-reply',
      handle: async () => ({ status: 201, body: ++made }),
    }),
  ];
}

const ticketApp = defineApp({
  name: 'tickets',
  controllers: [TicketController],
  application() {},
  schema: { entities: [IdempotencyKeyRow], migrations: [CreateIdempotencyKeys] },
  persistence: (bind) => void bind(Idempotency).to(PostgresIdempotency),
});

describe('a stored reply', () => {
  const app = fullContext(ticketApp);
  const post = (path: string) => app.as('tickets:write').post(path).set('Idempotency-Key', 'k');
  const buy = (label?: string) => post('/tickets/a').send({ price: 5, label });

  it('is repeated with its headers', async () => {
    const { body } = await buy().expect(201);

    await buy().expect(201, `${body}`).expect('X-Ticket', `${body}`);
  });

  it('is found under the fingerprint that databases already hold', async () => {
    const request = '["post","/tickets/{show}",{"params":{"show":"a"},"query":{},"body":{"price":"5.00"}}]';
    const key = { caller: 'test', key: 'k', fingerprint: createHash('sha256').update(request).digest('hex') };
    await app.get(Idempotency).once(key, async () => ({ status: 201, location: '/tickets/0', json: 0 }));

    await buy().expect(201, '0').expect('Location', '/tickets/0');
  });

  it('is not given to a request with another declared header', async () => {
    await buy().set('X-Seat', '1').expect(201);

    await buy().set({ 'X-Seat': '1', 'X-Undeclared': 'a' }).expect(201);
    await buy()
      .set('X-Seat', '2')
      .expect(422, /IDEMPOTENCY_KEY_REUSED/);
  });

  it('is not given to a request with another file', async () => {
    const upload = (content: string) => post('/photos').attach('photo', Buffer.from(content), 'a.png');
    const { body } = await upload('one').expect(201);

    await upload('one').expect(201, `${body}`);
    await upload('two').expect(422, /IDEMPOTENCY_KEY_REUSED/);
  });

  it('is not stored with a header that could never be sent', async () => {
    await buy('a\r\nSet-Cookie: b').expect(500);

    await buy('a').expect(201);
  });
});
