import type { Token } from '@strata/app';
import { Logger } from '@strata/domain';
import { misuse } from '@strata/kit/core/misuse';
import { receive, type Consumer, type Delivery, type Receipt } from '@strata/messaging';
import { nameOf } from '../context/token-name';
import type { FullContext } from '../slices';

/**
 * A consumer can be tested without a broker. This hands it one message, once, through the same parsing and error
 * handling as in production, and says what became of it. It leaves out the queue, its binding and the retries.
 * A string or a Buffer is sent as it is, and any other body as JSON.
 */
export async function deliver(
  app: FullContext,
  consumer: Token<Consumer>,
  type: string,
  body: unknown,
  ids: Pick<Delivery, 'id' | 'correlationId' | 'headers'> = {},
): Promise<Receipt['outcome']> {
  const target = app.get(consumer);
  const types = target.handlers.map((handler) => handler.type);
  if (!types.includes(type)) {
    throw misuse(
      `${nameOf(consumer)} has no handler for "${type}", so a broker would not deliver it.`,
      'the type is spelled differently in the handler, or another consumer takes it.',
      `use one of: ${types.join(', ')}.`,
    );
  }

  const isRaw = typeof body === 'string' || Buffer.isBuffer(body);
  const content = Buffer.from(isRaw ? body : (JSON.stringify(body) ?? ''));
  return (await receive(target, { ...ids, type, content }, app.get(Logger))).outcome;
}
