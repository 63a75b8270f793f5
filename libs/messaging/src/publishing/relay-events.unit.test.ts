import { Logger, Outbox } from '@strata/domain';
import { inlineTransactions, inOrder, mock, TestClock, when, whenCalled } from '@strata/kit';
import { anEvent } from '../../test/builders';
import { EventPublisher } from './event-publisher';
import { RelayEvents } from './relay-events';

describe('RelayEvents', () => {
  const outbox = mock(Outbox);
  const publisher = mock(EventPublisher);
  const logger = mock(Logger);
  const clock = new TestClock();
  const relay = new RelayEvents(outbox, publisher, inlineTransactions, clock, logger);
  const running = new AbortController().signal;

  it('marks each event as sent after it is published, until none is left', async () => {
    const [first, second] = [anEvent(), anEvent()];
    when(() => outbox.claimNext())
      .thenResolve(first)
      .thenResolve(second)
      .thenResolve(undefined);
    inOrder(
      when(() => publisher.publish(first)).thenResolve(),
      when(() => outbox.markSent(first.id, clock.now())).thenResolve(),
      when(() => publisher.publish(second)).thenResolve(),
      when(() => outbox.markSent(second.id, clock.now())).thenResolve(),
    );

    await relay.run(running);
  });

  it('leaves an event unsent when publishing fails', async () => {
    when(() => outbox.claimNext()).thenResolve(anEvent());
    whenCalled(publisher.publish).thenReject(new Error('No queue took it'));
    whenCalled(outbox.markSent).never();

    await expect(relay.run(running)).rejects.toThrow('No queue took it');
  });

  it('claims nothing once the app is stopping', async () => {
    when(() => outbox.claimNext()).never();

    await relay.run(AbortSignal.abort());
  });

  it('only warns when the broker is away at the start', async () => {
    const err = new Error('Connection refused');
    when(() => publisher.connect()).thenReject(err);
    when(() => logger.warn({ err }, expect.stringContaining('events will wait'))).thenReturn();

    await relay.connectEarly();
  });
});
