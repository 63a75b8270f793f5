// A message moves to another place as a copy, and then the original is acknowledged. Rejecting it would not do:
// a queue that operators declared may throw it away, or put it back at the front.

import type { Message, Options } from 'amqplib';
import { z } from 'zod';
import type { Outgoing } from '../amqp/link';

const POSTPONEMENTS = 'x-postponements';
const MAX_HEADER_CHARACTERS = 8000;

/** The broker's `x-death` header, newest first. Any sender can write it, so it may be anything. */
const deathRecords = z
  .array(z.object({ queue: z.string(), exchange: z.string(), 'routing-keys': z.array(z.string()) }))
  .catch([]);

export function deadLetterOf(message: Message, deadQueue: string, reason: string): Outgoing {
  return copyOf(message, deadQueue, { 'x-reason': reason.slice(0, 1000) });
}

export function postponedCopyOf(message: Message, queue: string, postponements: number): Outgoing {
  return copyOf(message, queue, { [POSTPONEMENTS]: postponements });
}

export function postponementsOf({ properties }: Message): number {
  return z.int().nonnegative().catch(0).parse(properties.headers?.[POSTPONEMENTS]);
}

/**
 * What is moved comes straight to the queue, with the queue's name as its routing key. Our copies have their first
 * key in `type`. The broker's dead letters have it in `x-death`, and their `type` is whatever the sender chose.
 */
export function typeOf({ fields, properties }: Message): string {
  if (fields.exchange !== '') return fields.routingKey;

  const deaths = deathRecords
    .parse(properties.headers?.['x-death'])
    .filter(({ exchange }) => exchange !== '');
  const deathHere = deaths.find(({ queue }) => queue === fields.routingKey);
  const type = properties.type as string | undefined;
  return deathHere?.['routing-keys'][0] || type || deaths[0]?.['routing-keys'][0] || fields.routingKey;
}

/** It has no expiry and no priority, so it waits, and waits behind the others. */
function copyOf(message: Message, queue: string, ourHeaders: Record<string, unknown>): Outgoing {
  const { messageId, correlationId, contentType, contentEncoding, timestamp } =
    message.properties as Options.Publish;
  // CC would send the copy to more queues, and very large headers would keep it from being sent at all.
  const { CC, [POSTPONEMENTS]: _earlierCount, ...headers } = message.properties.headers ?? {};
  const fits = JSON.stringify(headers).length <= MAX_HEADER_CHARACTERS;

  return {
    exchange: '',
    routingKey: queue,
    content: message.content,
    properties: {
      ...{ messageId, correlationId, contentType, contentEncoding, timestamp },
      type: typeOf(message),
      headers: { ...(fits && headers), ...ourHeaders },
    },
  };
}
