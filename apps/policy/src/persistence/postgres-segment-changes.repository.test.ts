import { Transactions } from '@strata/domain';
import { repositorySlice, sweepRaces } from '@strata/testing';
import { aSegmentChange } from '../../test/support/builders';
import { policyApp } from '../app';
import { SegmentChanges } from '../application/segment-changes';

describe('PostgresSegmentChanges', () => {
  const slice = repositorySlice(policyApp);
  const changes = () => slice.get(SegmentChanges);
  const first = aSegmentChange({ segment: 'FIRST', changedAt: new Date('2031-01-01T00:00:00.001Z') });

  it.each([
    ['older', '2031-01-01T00:00:00.000Z'],
    ['as old', '2031-01-01T00:00:00.001Z'],
  ])('keeps the first change when the second is %s', async (_age, time) => {
    const second = aSegmentChange({ segment: 'SECOND', changedAt: new Date(time) });

    await changes().keepIfLatest(first);
    await changes().keepIfLatest(second);

    expect(await changes().latestOf('42')).toEqual(first);
  });

  it('keeps the second change when it is newer', async () => {
    const second = aSegmentChange({ segment: 'SECOND', changedAt: new Date('2031-01-01T00:00:00.002Z') });

    await changes().keepIfLatest(first);
    await changes().keepIfLatest(second);

    expect(await changes().latestOf('42')).toEqual(second);
  });

  it('keeps customers apart', async () => {
    await changes().keepIfLatest(first);
    expect(await changes().latestOf('7')).toBeUndefined();

    await changes().keepIfLatest(
      aSegmentChange({ customerId: '7', changedAt: new Date('2040-01-01T00:00:00Z') }),
    );
    expect(await changes().latestOf('42')).toEqual(first);
  });
});

describe('PostgresSegmentChanges, with real commits', () => {
  const slice = repositorySlice(policyApp, { commit: true });
  // The transaction keeps the one statement uncommitted, so that the other can run into it.
  const keep = (segment: string, time: string) =>
    slice
      .get(Transactions)
      .run(() =>
        slice.get(SegmentChanges).keepIfLatest(aSegmentChange({ segment, changedAt: new Date(time) })),
      );

  it('keeps the later of two changes whose statements overlap', async () => {
    await sweepRaces(slice, {
      actors: [() => keep('GOLD', '2031-01-02T00:00:00Z'), () => keep('SILVER', '2031-01-01T00:00:00Z')],
    });
  });
});
