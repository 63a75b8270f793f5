import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { nestedJest } from '../jest/test/nested-jest';

describe("the kit's failures", () => {
  const fixtures = join(__dirname, 'fixtures');
  const jestRun = nestedJest();
  let failureOf: (title: string) => string;

  beforeAll(async () => {
    ({ failureOf } = await jestRun.run([], { FIXTURES: fixtures }));
  }, 120_000);

  it.each([
    [
      'other arguments',
      'Unexpected call: NoteRepository.add("actual")\n       Expected: NoteRepository.add("expected")',
    ],
    ['unused stub', 'Unused stub: NoteRepository.add("never made") expected 1 call and got 0.'],
    ['too few calls', 'Unused stub: NoteRepository.all() expected 2 calls and got 1.'],
    [
      'too many calls',
      'Unexpected call: NoteRepository.all()\nIt was stubbed for 1 call, and this is one more.',
    ],
    ['never', 'Unexpected call: NoteRepository.add("forbidden")\nIt was stubbed with never().'],
    ['wrong order', 'Wrong order: NoteRepository.all() came before NoteRepository.add("a").'],
    ['no answer', 'NoteRepository.all() was given no answer.'],
    ['hidden by a 500', 'Unexpected call: NoteRepository.add("a")\nThis method has no stub.'],
    ['use case that is not stubbed', 'Unexpected call: NoteService.add("a")'],
    ['wrong status', 'Logged: new row for relation "notes" violates check constraint'],
    [
      'undocumented reply',
      'The reply to GET /lie does not match the OpenAPI document: the status 202 is not listed.',
    ],
    ['unfinished work', 'this work never finished: NoteService.translate.'],
    [
      'unmatched request',
      'Unexpected request to translator: GET /translation?note=actual\nThe nearest stub is GET /translation {"note": "expected"}',
    ],
    ['unused request stub', 'Unused stub: GET /translation expected 1 call and got 0.'],
    [
      'broken invariant',
      'With a fault after crossing 1 of 2: INSERT INTO notes (note) VALUES ($1) RETURNING id\nTo run it alone, set TEST_FAULT=after-1',
    ],
  ])('explain: %s', (title, message) => {
    expect(failureOf(title)).toContain(message);
  });

  it.each([
    ['unbound token', 'Date is not bound in notes.'],
    ['symbol as a token', 'Symbol(Mailer) is not bound in notes.'],
    ['unknown upstream', 'notes has no upstream called "crm".'],
    ['repository in a web slice', 'NoteRepository is not part of this web slice.'],
    ['handle outside a test', '.get(NoteService) on the full context of notes was used outside a test.'],
    ['jest.mock', "jest.mock('node:fs') cannot work here."],
  ])('give the likely cause and the remedy for a misuse: %s', (title, problem) => {
    expect(failureOf(title).split('\n').slice(0, 3)).toEqual([
      `Error: ${problem}`,
      expect.stringMatching(/^Likely cause: /),
      expect.stringMatching(/^Remedy: /),
    ]);
  });

  it.each([
    ['unused stub', "'never made'"],
    ['unused request stub', "on('GET', '/translation')"],
    ['other arguments', "notes.add('actual')"],
    ['unknown upstream', "app.stub('crm')"],
  ])('point at the line: %s', (title, code) => {
    const line =
      readFileSync(join(fixtures, 'failing.fixture.ts'), 'utf8')
        .split('\n')
        .findIndex((text) => text.includes(code)) + 1;

    expect(/\n +at .*/.exec(failureOf(title))?.[0]).toContain(`failing.fixture.ts:${line}:`);
  });

  it("point at the app's own call of a replaced service", () => {
    expect(/\n +at .*/.exec(failureOf('hidden by a 500'))?.[0]).toContain('notes-app.ts:');
  });

  it('tell of a wrong call once', () => {
    expect(failureOf('other arguments').match(/Unexpected call/g)).toHaveLength(1);
  });

  it('can be narrowed to one fault of a sweep', async () => {
    const { failureOf } = await jestRun.run(['-t', 'broken invariant'], {
      FIXTURES: fixtures,
      TEST_FAULT: 'before-2',
    });

    expect(failureOf('broken invariant')).toContain('With a fault before crossing 2 of 2');
  }, 120_000);
});
