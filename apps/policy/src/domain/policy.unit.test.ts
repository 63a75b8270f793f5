import { aPolicy, aSegmentChange } from '../../test/support/builders';
import { withCurrentSegment } from './policy';

describe("a policy's current segment", () => {
  const policy = aPolicy({
    customerSegment: 'VIP',
    segmentAskedAt: new Date('2031-03-01T12:00:00Z'),
    signedAt: new Date('2031-03-01T12:00:02Z'),
  });

  it('starts as the segment at signing', () => {
    expect(withCurrentSegment(policy, undefined).currentSegment).toBe('VIP');
  });

  it.each([
    ['VIP', 'before the CRM was asked', '2031-03-01T11:59:59.999Z'],
    ['GOLD', 'just as the CRM was asked', '2031-03-01T12:00:00Z'],
    ['GOLD', 'after the signing', '2031-03-01T12:00:03Z'],
  ])('is %s after a change to GOLD %s', (currentSegment, _when, time) => {
    const change = aSegmentChange({ segment: 'GOLD', changedAt: new Date(time) });

    expect(withCurrentSegment(policy, change)).toMatchObject({ currentSegment, customerSegment: 'VIP' });
  });
});
