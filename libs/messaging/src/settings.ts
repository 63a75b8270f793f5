import { setting, type App } from '@strata/app';
import { z } from 'zod';
import type { BrokerOptions } from './amqp/link';
import type { Queue } from './amqp/topology';
import type { RetryOptions } from './consuming/queue-reader';
import type { Messaging, Subscription } from './declaration';

export const PUBLICATION_PREFIX = 'AMQP_';

const jsonObject = z.string().transform((text, context) => {
  try {
    return z.record(z.string(), z.json()).parse(JSON.parse(text));
  } catch {
    context.addIssue('must be a JSON object such as {"x-max-length":10000}');
    return z.NEVER;
  }
});

const brokerFields = z.object({
  AMQP_URL: setting.url('amqp', 'amqps').optional(),
  AMQP_TIMEOUT_MS: setting.milliseconds().default(4000),
  AMQP_RETRY_PAUSE_MS: setting.milliseconds().default(500),
  AMQP_MAX_POSTPONEMENTS: setting.wholeNumber(1, 1_000_000).optional(),
});

/** The publication has these under `AMQP_`, and each subscription under a prefix of its own. */
const queueFields = z.object({
  EXCHANGE: z.string().optional(),
  QUEUE: z.string().optional(),
  QUEUE_TYPE: z.enum(['classic', 'quorum'], 'must be classic or quorum').optional(),
  QUEUE_ARGUMENTS: jsonObject.optional(),
});

export function prefixOf({ name }: Subscription): string {
  return `AMQP_${name.toUpperCase().replaceAll('-', '_')}_`;
}

/** One schema for the app's settings and ours, so that one message names every bad one. */
export function settingsWith(own: App['settings'], { publishes, consumes = [] }: Messaging): z.ZodType {
  const prefixes = [...(publishes ? [PUBLICATION_PREFIX] : []), ...consumes.map(prefixOf)];
  const prefixed = prefixes.flatMap((prefix) =>
    Object.entries(queueFields.shape).map(([name, schema]) => [prefix + name, schema] as const),
  );
  const ours = z.object({ ...brokerFields.shape, ...Object.fromEntries(prefixed) });
  if (!own) return ours;
  return own instanceof z.ZodObject ? own.safeExtend(ours.shape) : z.intersection(own, ours);
}

export function brokerIn(settings: unknown): BrokerOptions & RetryOptions {
  const read = settings as z.output<typeof brokerFields>;
  return {
    url: read.AMQP_URL,
    timeoutMs: read.AMQP_TIMEOUT_MS,
    retryPauseMs: read.AMQP_RETRY_PAUSE_MS,
    maxPostponements: read.AMQP_MAX_POSTPONEMENTS,
  };
}

export function exchangeAndQueueIn(
  settings: unknown,
  prefix: string,
  defaults: { readonly exchange: string; readonly queue?: string | undefined },
): { exchange: string; queue: Queue | undefined } {
  type Fields = z.output<typeof queueFields>;
  const read = <Name extends keyof Fields>(name: Name): Fields[Name] =>
    (settings as Record<string, Fields[Name]>)[prefix + name];

  const name = read('QUEUE') ?? defaults.queue;
  return {
    exchange: read('EXCHANGE') ?? defaults.exchange,
    queue: name ? { name, type: read('QUEUE_TYPE'), arguments: read('QUEUE_ARGUMENTS') } : undefined,
  };
}
