// What exists is used as it is, and only what is missing is declared. Declaring an operator's queue again would
// fail on the first argument that differs, and needs a permission that the app may not have.

import type { Channel } from 'amqplib';
import type { Session } from './link';

export interface Queue {
  readonly name: string;
  readonly type?: string | undefined;
  readonly arguments?: Readonly<Record<string, unknown>> | undefined;
}

/** An exchange, and the queue that takes these types of message from it. */
export interface Topology {
  readonly exchange: string;
  readonly queue: Queue | undefined;
  readonly types: readonly string[];
}

const ACCESS_REFUSED = 403;
const NOT_FOUND = 404;
const LENGTH_LIMITS = ['x-max-length', 'x-max-length-bytes'];

export async function ensureTopology(session: Session, { exchange, queue, types }: Topology): Promise<void> {
  const hasExchange = await exists(session, (probe) => probe.checkExchange(exchange));
  if (!hasExchange) await session.channel.assertExchange(exchange, 'topic', { durable: true });
  if (!queue) return;

  const existed = await ensureQueue(session, queue);
  for (const type of types) {
    const bind = (channel: Channel): Promise<unknown> => channel.bindQueue(queue.name, exchange, type);
    // Operators who declare a queue may keep its bindings to themselves.
    await (existed ? refusalOf(session, bind, [ACCESS_REFUSED]) : bind(session.channel));
  }
}

/** True if it was there already. */
export async function ensureQueue(session: Session, queue: Queue): Promise<boolean> {
  if (await exists(session, (probe) => probe.checkQueue(queue.name))) return true;

  const type = queue.type && { 'x-queue-type': queue.type };
  // By default, a full queue confirms a message and drops its oldest. Only dead letters would keep that one.
  const has = (argument: string): boolean => queue.arguments?.[argument] !== undefined;
  const overflow = LENGTH_LIMITS.some(has) &&
    !has('x-dead-letter-exchange') && { 'x-overflow': 'reject-publish' };
  await session.channel.assertQueue(queue.name, {
    durable: true,
    arguments: { ...overflow, ...queue.arguments, ...type },
  });
  return false;
}

/** Since RabbitMQ 4.2.6, even asking needs a permission. What the app may not ask about is left to the operators. */
async function exists(session: Session, check: (probe: Channel) => Promise<unknown>): Promise<boolean> {
  return (await refusalOf(session, check, [NOT_FOUND, ACCESS_REFUSED])) !== NOT_FOUND;
}

/** The broker says no by closing the channel, so each question gets a channel of its own. */
async function refusalOf(
  { connection }: Session,
  ask: (probe: Channel) => Promise<unknown>,
  expected: readonly number[],
): Promise<number | undefined> {
  const probe = (await connection.createChannel()).on('error', () => undefined);
  try {
    await ask(probe);
  } catch (error) {
    const refusal = expected.find((code) => code === (error as { code?: unknown }).code);
    if (refusal) return refusal;
    throw error;
  }
  await probe.close();
  return undefined;
}
