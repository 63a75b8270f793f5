import type { CallDiff, Finding } from '../diff/finding';
import type { Exchange } from '../trace';
import { excerpts, exchangeLines, heading, printable, summary } from './text';

const MAX_LINES = 300;
const MAX_WIDTH = 1000;

const STYLE = `
:root { color-scheme: light dark; --line: #8884; --soft: #8881; }
body { font: 15px/1.5 system-ui, sans-serif; max-width: 76rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.6rem; }
h2, pre, code, small { font-family: ui-monospace, Menlo, Consolas, monospace; }
h2 { margin: 0; padding: .6rem .8rem; font-size: .95rem; background: var(--soft); }
section { margin: 1.2rem 0; border: 1px solid var(--line); border-radius: 6px; }
article, details { padding: .6rem .8rem; border-top: 1px solid var(--line); }
article p { margin: 0; }
summary { cursor: pointer; }
small { opacity: .75; }
.breaking, .acceptable { margin-right: .4rem; padding: .1rem .55rem; border-radius: 1rem; color: #fff; font-size: .8rem; }
.breaking { background: #b3261e; }
.acceptable { background: #7a5c00; }
.sides { display: grid; grid-template-columns: 1fr 1fr; gap: .6rem; margin-top: .3rem; }
pre { margin: 0; padding: .4rem .6rem; border-radius: 4px; font-size: .85rem; white-space: pre-wrap; }
pre::before { display: block; font: .7rem system-ui, sans-serif; opacity: .75; }
pre:first-child { background: #e5484d1c; }
pre:first-child::before { content: 'BEFORE'; }
pre:last-child { background: #30a46c1c; }
pre:last-child::before { content: 'AFTER'; }
`;

/** One page with no script and no outside resource, so that it can be attached to a review as it is. */
export function htmlReport(diffs: readonly CallDiff[], names: { before: string; after: string }): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Trace diff: ${summary(diffs)}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>Trace diff</h1>
<p>${summary(diffs)}</p>
${sideBySide([names.before], [names.after])}
${diffs.map(callSection).join('\n')}
</body>
</html>
`;
}

function callSection(diff: CallDiff): string {
  return `<section>
<h2>${escaped(heading(diff))}</h2>
${diff.findings.map(findingArticle).join('\n')}
<details><summary>Whole exchange</summary>${sideBySide(wholeExchange(diff.before), wholeExchange(diff.after))}</details>
</section>`;
}

function findingArticle(finding: Finding): string {
  const { severity, message, path } = finding;
  const [before, after] = excerpts(finding, MAX_WIDTH);
  const words = escaped(message).replace(/`([^`]+)`/g, '<code>$1</code>');
  return `<article>
<p><b class="${severity}">${severity}</b> ${words}</p>
<small>${escaped(path)}</small>
${sideBySide([before || '(absent)'], [after || '(absent)'])}
</article>`;
}

function wholeExchange(exchange: Exchange | undefined): string[] {
  const lines = exchange ? exchangeLines(exchange) : ['(absent)'];
  const shown = lines
    .slice(0, MAX_LINES)
    .map((line) => (line.length > MAX_WIDTH ? `${line.slice(0, MAX_WIDTH)}…` : line));
  return lines.length > MAX_LINES ? [...shown, `… ${lines.length - MAX_LINES} more lines`] : shown;
}

function sideBySide(before: string[], after: string[]): string {
  const columns = [before, after].map((lines) => `<pre>${lines.map(escaped).join('\n')}</pre>`);
  return `<div class="sides">${columns.join('')}</div>`;
}

function escaped(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
