import { webSlice, whenCalled } from '@strata/testing';
import { Dictionary, echoApp, EchoController } from '../../../app/test/echo-app';

describe('a server that is told to stop', () => {
  const web = webSlice(echoApp, EchoController, { settings: { SHUTDOWN_TIMEOUT_MS: '20000' } });

  it('finishes the request in flight, and takes no new one', async () => {
    web.dirty();
    let closed: Promise<void> | undefined;
    whenCalled(web.mock(Dictionary).lookUp).thenAnswer(async () => {
      closed = web.borrowed('close').context.http!.close();
      await expect(web.anonymous().get('/health/live')).rejects.toThrow('ECONNREFUSED');
      return { meaning: 'late' };
    });

    await web
      .as('echo:read')
      .get('/words/a')
      .set('Connection', 'keep-alive')
      .expect(200, { meaning: 'late' })
      .expect('Connection', 'close');

    await closed;
  });
});
