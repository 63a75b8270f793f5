import { isStorableText, tidyText } from '@strata/domain';
import { z } from 'zod';

/** What a consumer does with one type of message. Write it with `onMessage`. */
export interface MessageHandler<Body = unknown> {
  /** The routing key, whole. */
  readonly type: string;
  /** A message whose JSON does not fit goes to the dead-letter queue. */
  readonly body: z.ZodType<Body>;
  /** It may get a message twice, or two at once on two replicas. The message is acknowledged when this resolves. */
  handle(message: { readonly id: string | undefined; readonly body: Body }): Promise<unknown>;
}

/** What a controller is to requests: it reads messages, and hands them to use cases. */
export interface Consumer {
  readonly handlers: readonly MessageHandler[];
}

/** Has the compiler give `handle` the type of `body`. */
export function onMessage<Body>(handler: MessageHandler<Body>): MessageHandler {
  if (/(^|\.)[*#](\.|$)/.test(handler.type)) {
    throw new Error(`"${handler.type}" is a pattern. Give each type of message a handler of its own.`);
  }
  return handler;
}

/** For text that will be stored. It is tidied as a request's text is, so an id is the same by both ways in. */
export const messageText = z
  .string()
  .transform(tidyText)
  .refine(isStorableText, 'must have 1 to 200 characters, without NUL or half a surrogate pair');
