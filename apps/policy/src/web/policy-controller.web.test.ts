import { DomainError } from '@strata/domain';
import { webSlice, when, whenCalled } from '@strata/testing';
import { refusedExamples } from '@strata/web';
import { aPolicy } from '../../test/support/builders';
import { policyApp } from '../app';
import { PolicyService } from '../application/policy-service';
import { PolicyController } from './policy-controller';

describe('PolicyController', () => {
  const web = webSlice(policyApp, PolicyController);
  const signing = { contractId: 'C-123', customerId: '42' };

  it('has examples that it accepts', () => {
    expect(refusedExamples(web.get(PolicyController).routes)).toEqual([]);
  });

  describe('POST /api/policy/sign', () => {
    it('answers the signed policy', async () => {
      const policies = web.mock(PolicyService);
      when(() => policies.sign(signing)).thenResolve({
        ...aPolicy({ customerSegment: 'VIP', signedAt: new Date('2031-03-01T12:00:00Z') }),
        currentSegment: 'GOLD',
      });

      await sign(signing).expect(200, {
        status: 'SIGNED',
        ...signing,
        customerSegment: 'VIP',
        currentSegment: 'GOLD',
        signedAt: '2031-03-01T12:00:00.000Z',
      });
    });

    it.each([
      ['contractId', ''],
      ['customerId', 42],
      ['customerId', '..'],
      ['customerSegment', 'VIP'],
    ])('refuses a %s of %j', async (field, value) => {
      const reply = await sign({ ...signing, [field]: value }).expect(422);

      expect(reply.body.violations).toMatchObject([{ field }]);
    });

    it.each([
      ['CUSTOMER_NOT_FOUND', 422],
      ['CONTRACT_ALREADY_SIGNED', 409],
    ])('answers %s with %i', async (code, status) => {
      whenCalled(web.mock(PolicyService).sign).thenReject(new DomainError(code, 'Refused.'));

      expect((await sign(signing).expect(status)).body.code).toBe(code);
    });

    it('needs a token', async () => {
      await web.anonymous().post('/api/policy/sign').send(signing).expect(401);
    });
  });

  it('GET /api/policy/{contractId} decodes the id, and answers 404 if it is not signed', async () => {
    const policies = web.mock(PolicyService);
    when(() => policies.get('C/1 ü')).thenReject(new DomainError('POLICY_NOT_FOUND', 'No policy.'));

    await web
      .as('policy:read')
      .get('/api/policy/C%2F1%20%C3%BC')
      .expect(404, /POLICY_NOT_FOUND/);
  });

  it('GET /api/policy/{contractId} refuses an id that cannot be decoded, under the correlation id', async () => {
    const reply = await web
      .as('policy:read')
      .get('/api/policy/%ff')
      .set('X-Correlation-Id', 'trace-1')
      .expect(400);

    expect(reply.body).toMatchObject({ code: 'MALFORMED_REQUEST', correlationId: 'trace-1' });
  });

  function sign(body: object) {
    return web.as('policy:write').post('/api/policy/sign').send(body);
  }
});
