import { filesIn } from './code-blocks';

describe('filesIn', () => {
  const block = (code: string) => `\`\`\`ts\n${code}\n\`\`\`\n`;

  it('takes only the blocks that are marked as files', () => {
    const page = `${block('loose')}\n<!-- file: src/a.ts -->\n\n${block('one\n\ntwo')}`;

    expect([...filesIn(page)]).toEqual([['src/a.ts', 'one\n\ntwo\n']]);
  });

  it.each([
    ['no file', block('loose')],
    ['a comment without a block', `<!-- file: a.ts -->\nProse.\n${block('one')}`],
    ['a path twice', `<!-- file: a.ts -->\n${block('one')}`.repeat(2)],
  ])('refuses a page with %s', (_, page) => {
    expect(() => filesIn(page)).toThrow('The page needs file comments');
  });
});
