/** The headers, such as `traceparent`, that carry a trace from one process to the next. */
export type TraceContext = Readonly<Record<string, string>>;

/** Something that happened here, which other services should hear of. */
export interface DomainEvent<Payload extends object = Readonly<Record<string, string>>> {
  /** The same on every delivery, so that a consumer can drop a duplicate. */
  readonly id: string;
  readonly type: string;
  /** It is stored and sent as JSON. */
  readonly payload: Payload;
  readonly occurredAt: Date;
  readonly correlationId: string | null;
  /** Leave it out: while tracing is on, the outbox fills it in. */
  readonly traceContext?: TraceContext | undefined;
}

/** A broker cannot join a transaction. So an event is stored with the change, and sent afterwards. */
export abstract class Outbox {
  abstract add(event: DomainEvent<object>): Promise<void>;
  // A stub takes its types from the last signature, and most payloads hold only strings.
  abstract add(event: DomainEvent): Promise<void>;
  /** The oldest unsent event that no other replica is sending. It stays ours until the transaction ends. */
  abstract claimNext(): Promise<DomainEvent | undefined>;
  abstract markSent(id: string, sentAt: Date): Promise<void>;
}
