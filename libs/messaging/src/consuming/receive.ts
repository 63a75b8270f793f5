import { randomUUID } from 'node:crypto';
import { inSpan, markSpanFailed } from '@strata/app/internal';
import {
  DomainError,
  isUsableCorrelationId,
  UpstreamUnavailable,
  withCorrelationId,
  type Logger,
} from '@strata/domain';
import { isDatabaseUnavailable } from '@strata/persistence';
import type { Consumer } from './consumer';

/** A message as any broker would hand it over. */
export interface Delivery {
  readonly type: string;
  readonly content: Uint8Array;
  readonly id?: string | undefined;
  readonly correlationId?: string | undefined;
  /** Only the sender's trace is read from them. */
  readonly headers?: Readonly<Record<string, unknown>> | undefined;
}

/** What became of one message, which decides whether it is acknowledged, tried again or given up. */
export interface Receipt {
  /**
   * - `handled`: its work is committed, so it can be acknowledged.
   * - `rejected`: it cannot be understood, or a use case refused it. Another try would not help.
   * - `postponed`: the database or an upstream is away. It is tried until that is back.
   * - `failed`: any other error. It is tried a few times.
   */
  readonly outcome: 'handled' | 'rejected' | 'postponed' | 'failed';
  /** Why it was rejected. */
  readonly reason?: string;
}

/** Tries one message once, and logs how that went. It knows no broker, so a test can call it as the adapter does. */
export function receive(consumer: Consumer, delivery: Delivery, logger: Logger): Promise<Receipt> {
  const { type, id, headers } = delivery;
  const span = { kind: 'CONSUMER', parent: headers, attributes: { 'messaging.message.id': id } } as const;
  return inSpan(`process ${type}`, span, () => tryOnce(consumer, delivery, logger));
}

function tryOnce(consumer: Consumer, delivery: Delivery, logger: Logger): Promise<Receipt> {
  const { type, id, correlationId } = delivery;
  const fields = { type, messageId: id };
  const usableId = [correlationId, id].find((sent) => isUsableCorrelationId(sent ?? '')) ?? randomUUID();

  return withCorrelationId(usableId, async (): Promise<Receipt> => {
    try {
      await handle(consumer, delivery);
      logger.info(fields, 'Message');
      return { outcome: 'handled' };
    } catch (error) {
      markSpanFailed();
      if (error instanceof DomainError) {
        const reason = `${error.code}: ${error.message}`;
        logger.error({ ...fields, reason }, 'A message was rejected');
        return { outcome: 'rejected', reason };
      }
      const isOutage = error instanceof UpstreamUnavailable || isDatabaseUnavailable(error);
      logger.error({ ...fields, err: error }, isOutage ? 'A message was postponed' : 'A message failed');
      return { outcome: isOutage ? 'postponed' : 'failed' };
    }
  });
}

async function handle({ handlers }: Consumer, { type, id, content }: Delivery): Promise<void> {
  const handler = handlers.find((candidate) => candidate.type === type);
  if (!handler) throw new DomainError('UNKNOWN_TYPE', 'No handler takes this type of message.');

  const parsed = await handler.body.safeParseAsync(jsonOf(content));
  if (!parsed.success) {
    const issues = parsed.error.issues
      .slice(0, 5)
      .map(({ path, message }) => `${path.join('.') || 'body'}: ${message}`);
    throw new DomainError('INVALID_MESSAGE', issues.join('; '));
  }
  await handler.handle({ id, body: parsed.data });
}

function jsonOf(content: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(content));
  } catch {
    // The parser's own message quotes the content, which may be personal.
    throw new DomainError('MALFORMED_MESSAGE', 'The content is not JSON in UTF-8.');
  }
}
