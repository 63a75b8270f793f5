import { aTrace } from '../../test/builders';
import { scratchFolder } from '../../test/scratch-folder';
import { writeTrace } from '../har/files';
import { diffPaths } from './diff-paths';

describe('a diff of two folders', () => {
  const path = scratchFolder();

  it('pairs traces by what they request and how it went, not by name', async () => {
    const [success, retry] = [
      aTrace({}, { url: '/crm' }),
      aTrace({}, { url: '/crm', status: 503 }, { url: '/crm' }),
    ];
    await writeTrace(path('before', '1.har'), success);
    await writeTrace(path('before', '2.har'), retry);
    await writeTrace(path('after', '1.har'), retry);
    await writeTrace(path('after', '2.har'), { ...success, given: [retry.exchanges] });

    expect(diffPaths(path('before'), path('after'))).toEqual([]);
  });

  it('reports changes within a pair, and each trace without a partner', async () => {
    await writeTrace(path('before', 'a.har'), aTrace({ url: '/gone' }));
    await writeTrace(path('before', 'b.har'), aTrace({}));
    await writeTrace(path('after', 'a.har'), aTrace({ url: '/new' }));
    await writeTrace(path('after', 'c.har'), aTrace({ status: 500 }));

    expect(diffPaths(path('before'), path('after'))).toMatchObject([
      { trace: 'b.har → c.har', findings: [{ kind: 'status-changed' }] },
      { trace: 'a.har', findings: [{ severity: 'breaking', message: 'trace of GET /gone removed' }] },
      { trace: 'a.har', findings: [{ severity: 'breaking', message: 'trace of GET /new added' }] },
    ]);
  });
});
