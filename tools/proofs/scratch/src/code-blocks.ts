export interface CodeBlock {
  readonly line: number;
  readonly language: string;
  /** The comment above the block, such as `from: apps/book/src/app.ts`. */
  readonly marker: string | undefined;
  readonly code: string;
}

const FENCED = /(?:^<!-- (.+) -->\n+)?^```(\w*)\n([\s\S]*?)^```$/gm;

export function codeBlocks(markdown: string): CodeBlock[] {
  return [...markdown.matchAll(FENCED)].map(({ index, 1: marker, 2: language = '', 3: code = '' }) => ({
    line: lineAt(markdown, index),
    language,
    marker,
    code,
  }));
}

/** Keeps the line breaks, so that lines keep their numbers. */
export function withoutCodeBlocks(markdown: string): string {
  return markdown.replace(FENCED, (block) => block.replace(/./g, ''));
}

/** The code blocks of a page that follow a `<!-- file: path -->` line, by path. */
export function filesIn(markdown: string): Map<string, string> {
  const files = new Map<string, string>();
  for (const { marker, code } of codeBlocks(markdown)) {
    if (marker?.startsWith('file: ')) files.set(marker.slice('file: '.length), code);
  }
  if (files.size !== markdown.match(/^<!-- file:/gm)?.length) {
    throw new Error(
      'The page needs file comments, each with a path of its own and a code block right below.',
    );
  }
  return files;
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}
