import { edited, stepsIn } from './page-steps';

describe('stepsIn', () => {
  const block = (language: string, text: string) => `\n\n\`\`\`${language}\n${text}\n\`\`\`\n`;

  it('takes the marked blocks in order, and leaves out a command without a comment', () => {
    const page = [
      `Write a.ts:\n\n<!-- file: a.ts -->${block('ts', 'one')}`,
      `<!-- fails -->${block('sh', 'jest')}`,
      `<!-- prints -->${block('text', 'FAIL')}`,
      `Try it:${block('sh', 'serve')}`,
    ].join('\n');

    expect(stepsIn(page)).toMatchObject([
      { kind: 'file', path: 'a.ts', text: 'one\n' },
      { kind: 'fails', text: 'jest\n' },
      { kind: 'prints', text: 'FAIL\n' },
    ]);
  });

  it.each([
    [`Output:${block('text', 'PASS')}`, 'needs a comment'],
    [`Run:\n\n<!-- pases -->${block('sh', 'jest')}`, 'needs a comment'],
    [`Write b.ts:\n\n<!-- file: a.ts -->${block('ts', 'one')}`, 'must name a.ts'],
  ])('refuses %j', (page, problem) => {
    expect(() => stepsIn(page)).toThrow(problem);
  });
});

describe('edited', () => {
  it('makes each change', () => {
    expect(edited('a\nb\nc\nb\n', ' a\n-b\n+$&\n …\n c\n+d\n')).toBe('a\n$&\nc\nd\nb\n');
  });

  it.each([
    ['-x\n', '0 places'],
    ['-b\n', '2 places'],
  ])('refuses %j', (diff, problem) => {
    expect(() => edited('a\nb\nc\nb\n', diff)).toThrow(problem);
  });
});
