import { Router } from 'express';
import { Refusal } from '../errors';

const SEGMENTS = new Map([
  ['42', 'VIP'],
  ['7', 'STANDARD'],
]);

export function customerRoutes(): Router {
  return Router().get('/customers/:id', ({ params: { id } }, response) => {
    const segment = SEGMENTS.get(id);
    if (!segment) throw new Refusal(404, 'CUSTOMER_NOT_FOUND', `There is no customer ${id}.`);
    response.json({ customer_id: id, segment });
  });
}
