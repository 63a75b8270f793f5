import fc from 'fast-check';
import { addNote, notesIn, openDatabase } from '../../test/open-database';

type Step =
  | 'write'
  | 'read'
  | 'break a statement'
  | 'throw'
  | { nested: Step[] }
  | { caught: Step[] }
  | { unawaited: Step[] }
  | { together: Step[][] };

const { steps: anyWork } = fc.letrec<{ steps: Step[]; step: Step }>((tie) => ({
  steps: fc.array(tie('step'), { minLength: 1, maxLength: 3 }),
  step: fc.oneof(
    { maxDepth: 4, depthSize: 'large' },
    { weight: 6, arbitrary: fc.constantFrom<Step>('write', 'write', 'write', 'write', 'read') },
    fc.constantFrom<Step>('throw', 'break a statement'),
    { weight: 3, arbitrary: fc.record({ nested: tie('steps') }) },
    { weight: 2, arbitrary: fc.record({ caught: tie('steps') }) },
    fc.record({ unawaited: tie('steps') }),
    // A branch can outlive its nested transaction only where the parent goes on, which chance rarely arranges.
    tie('steps').map((branch): Step => ({ caught: [{ nested: [{ together: [branch, ['throw']] }] }] })),
    { weight: 2, arbitrary: fc.record({ together: fc.tuple(tie('steps'), tie('steps')) }) },
  ),
}));

/** The model: what one call of `transaction` was told, and what its work did. */
interface Call {
  readonly parent?: Call | undefined;
  readonly isLate: boolean;
  work: 'running' | 'returned' | 'threw';
  isSpoiled?: boolean;
  hasSucceeded?: boolean;
}

const chainOf = (call?: Call): Call[] => (call ? [call, ...chainOf(call.parent)] : []);
const isSound = (call: Call) =>
  chainOf(call).every((link) => link.work === 'returned' && !link.isSpoiled && !link.isLate);

describe('any tree of nested, parallel, failing and late work', () => {
  // With one connection, the next caller gets whatever the last one left on it.
  const database = openDatabase({ poolSize: 1 });

  it('stores exactly the writes whose transactions all reported success', async () => {
    const property = fc.asyncProperty(anyWork, async (work) => {
      const { calls, writes } = await play(work);
      await database().transaction(() => addNote(database(), 'the next caller'));
      const stored = await notesIn(database());
      await database().manager.query('DELETE FROM notes');

      const due = writes.filter(
        ({ call, isLate }) => !isLate && chainOf(call).every((link) => link.hasSucceeded),
      );
      expect(stored).toEqual([...due.map(({ note }) => note), 'the next caller'].sort());
      expect(writes.filter(({ isLate, hasSucceeded }) => isLate && hasSucceeded)).toEqual([]);
      expect(calls.filter((call) => isSound(call) && !call.hasSucceeded)).toEqual([]);
      expect(calls.filter((call) => call.work === 'threw' && call.hasSucceeded)).toEqual([]);
    });

    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  async function play(work: Step[]) {
    const calls: Call[] = [];
    const writes: { note: string; call: Call; isLate: boolean; hasSucceeded?: boolean }[] = [];
    const running: Promise<unknown>[] = [];
    const query = (sql: string) => database().manager.query(sql);

    async function transact(steps: Step[], parent?: Call) {
      const call: Call = { parent, isLate: (parent?.work ?? 'running') !== 'running', work: 'running' };
      calls.push(call);
      await database().transaction(async () => {
        try {
          await inOrder(steps, call);
          call.work = 'returned';
        } catch (error) {
          call.work = 'threw';
          throw error;
        }
      });
      call.hasSucceeded = true;
    }

    function inOrder(steps: Step[], call: Call) {
      const branch = steps.reduce<Promise<unknown>>(
        (last, step) => last.then(() => take(step, call)),
        Promise.resolve(),
      );
      running.push(branch.catch(() => undefined));
      return branch;
    }

    async function take(step: Step, call: Call): Promise<unknown> {
      const isLate = call.work !== 'running';
      if (step === 'throw') throw new Error('No');
      if (step === 'read') return query('SELECT 1');
      if (step === 'break a statement') {
        call.isSpoiled ||= !isLate;
        return query('SELECT 1 / 0');
      }
      if (step === 'write') {
        const write = { note: String(writes.length), call, isLate, hasSucceeded: false };
        writes.push(write);
        return addNote(database(), write.note).then(() => (write.hasSucceeded = true));
      }
      if ('nested' in step) return transact(step.nested, call);
      if ('caught' in step) return inOrder(step.caught, call).catch(() => undefined);
      if ('unawaited' in step) return void inOrder(step.unawaited, call);
      return Promise.all(step.together.map((branch) => inOrder(branch, call)));
    }

    await transact(work).catch(() => undefined);
    while (running.length > 0) await running.pop();
    return { calls, writes };
  }
});
