import type { Session } from '../amqp/link';
import { ensureQueue, type Queue } from '../amqp/topology';

export function deadQueueOf({ name }: Queue): string {
  return `${name}.dead`;
}

/** Returns the queue, set so that what the broker itself gives up on goes to the same place. */
export async function ensureDeadQueue(session: Session, queue: Queue): Promise<Queue> {
  await ensureQueue(session, { name: deadQueueOf(queue), type: queue.type });
  if (queue.arguments?.['x-dead-letter-exchange'] !== undefined) return queue;

  const deadLetters = { 'x-dead-letter-exchange': '', 'x-dead-letter-routing-key': deadQueueOf(queue) };
  return { ...queue, arguments: { ...queue.arguments, ...deadLetters } };
}
