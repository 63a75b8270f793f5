import { createHmac, timingSafeEqual } from 'node:crypto';
import { DomainError } from '@strata/domain';
import { etagOf, fileOut, matchesEtag, noContent, route, text } from '@strata/web';
import { inject, injectable } from 'inversify';
import { z } from 'zod';
import { defineApp } from '../src';

const orderOut = z.object({ id: z.string(), owner: z.string(), note: z.string() });
const orderPath = z.object({ id: z.string() });
type Order = z.infer<typeof orderOut>;

/** Every test mocks it. */
export abstract class Shop {
  abstract order(id: string): Promise<Order>;
  abstract amend(id: string, note: string, isCurrent: (order: Order) => boolean): Promise<Order>;
  abstract markPaid(reference: string): Promise<void>;
  abstract report(): AsyncIterable<string | Uint8Array>;
}

export function signatureOf(bytes: Buffer | string) {
  return createHmac('sha256', 'the secret').update(bytes).digest('hex');
}

function isSigned(bytes: Buffer, signature = '') {
  const [sent, right] = [Buffer.from(signature), Buffer.from(signatureOf(bytes))];
  return sent.length === right.length && timingSafeEqual(sent, right);
}

@injectable()
export class OrderController {
  constructor(@inject(Shop) private readonly shop: Shop) {}

  readonly routes = [
    route({
      method: 'get',
      path: '/orders/{id}',
      summary: 'Read an order',
      access: { scopes: ['shop:read', 'shop:own'] },
      params: orderPath,
      replies: { 200: orderOut, 304: noContent },
      refusals: { ORDER_NOT_FOUND: 404 },
      handle: async ({ params, caller }) => {
        const order = await this.shop.order(params.id);
        if (!caller.scopes.includes('shop:read') && order.owner !== caller.subject) {
          throw new DomainError('ORDER_NOT_FOUND', 'There is no such order.');
        }
        return { status: 200, body: order, headers: { ETag: etagOf(order) } };
      },
    }),

    route({
      method: 'patch',
      path: '/orders/{id}',
      summary: 'Amend an order',
      access: { scopes: ['shop:admin'] },
      params: orderPath,
      headers: z.object({ 'If-Match': z.string().optional() }),
      body: z.strictObject({ note: text }),
      replies: { 200: orderOut },
      refusals: { PRECONDITION_REQUIRED: 428, PRECONDITION_FAILED: 412 },
      handle: async ({ params, headers: { 'If-Match': ifMatch }, body }) => {
        if (!ifMatch) throw new DomainError('PRECONDITION_REQUIRED', 'Send the ETag in If-Match.');
        const order = await this.shop.amend(params.id, body.note, (now) => matchesEtag(ifMatch, etagOf(now)));
        return { status: 200, body: order, headers: { ETag: etagOf(order) } };
      },
    }),

    route({
      method: 'post',
      path: '/webhooks/payments',
      summary: 'Hear of a payment',
      access: { verify: ({ headers, bytes }) => isSigned(bytes, headers['x-signature']) },
      body: z.object({ reference: text }),
      replies: { 204: noContent },
      handle: async ({ body }) => ({ status: 204, body: await this.shop.markPaid(body.reference) }),
    }),

    route({
      method: 'get',
      path: '/greeting',
      summary: 'Greet anyone',
      access: 'public',
      headers: z.strictObject({ 'accept-language': z.enum(['en', 'nl']) }),
      replies: { 200: z.object({ headers: z.unknown(), hasCaller: z.boolean() }) },
      handle: async ({ headers, caller }) => ({
        status: 200,
        body: { headers, hasCaller: (caller satisfies undefined) !== undefined },
        headers: { Vary: 'Accept-Language' },
      }),
    }),
  ];
}

const fileSeen = z.object({ name: z.string(), type: z.string(), hex: z.string() });

async function seen(file: File) {
  return { name: file.name, type: file.type, hex: Buffer.from(await file.arrayBuffer()).toString('hex') };
}

@injectable()
export class FileController {
  constructor(@inject(Shop) private readonly shop: Shop) {}

  readonly routes = [
    route({
      method: 'put',
      path: '/logo',
      summary: 'Replace the logo',
      body: z.file().mime(['image/png', 'image/jpeg']).min(1),
      maxBodyBytes: 200_000,
      replies: { 200: fileOut('image/*') },
      handle: async ({ body }) => ({
        status: 200,
        body: Buffer.from(await body.arrayBuffer()),
        headers: { 'Content-Type': body.type },
      }),
    }),

    route({
      method: 'post',
      path: '/receipts',
      summary: 'Upload receipts',
      body: z.strictObject({ note: text, scans: z.array(z.file().mime('application/pdf').max(1000)) }),
      maxBodyBytes: 5000,
      replies: { 201: z.object({ note: z.string(), scans: z.array(fileSeen) }) },
      handle: async ({ body }) => ({
        status: 201,
        body: { note: body.note, scans: await Promise.all(body.scans.map(seen)) },
      }),
    }),

    route({
      method: 'get',
      path: '/report',
      summary: 'Download every order',
      replies: { 200: fileOut('text/csv') },
      refusals: { NO_ORDERS: 404 },
      handle: async () => ({ status: 200, body: this.shop.report(), filename: 'orders €.csv' }),
    }),
  ];
}

/** An app with no database, and a route of each kind. docs/routes.md quotes it. */
export const shopApp = defineApp({
  name: 'shop',
  controllers: [OrderController, FileController],
  application(bind) {
    bind(Shop).toConstantValue({} as Shop);
  },
});
