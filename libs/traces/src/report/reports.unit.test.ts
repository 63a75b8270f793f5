import { aTrace } from '../../test/builders';
import { diffTraces } from '../diff/diff-traces';
import { htmlReport } from './html-report';
import { jsonReport } from './json-report';
import { textReport, traceText } from './terminal';

const amountChanged = diffTraces(
  aTrace({ body: '{"amount":"19.90"}' }),
  aTrace({ body: '{"amount":19.90}' }),
);

const MARKUP = '<script>alert(1)</script>\x1b[2J\x9b\u202e';
const foreign = aTrace({
  url: `/${MARKUP}?api_key=hunter2`,
  sends: { Authorization: 'Bearer hunter2', [MARKUP]: MARKUP },
  body: JSON.stringify({ password: 'hunter2', [MARKUP]: MARKUP }),
});
const foreignDiff = diffTraces(foreign, aTrace({ url: `/${MARKUP}`, body: '{}' }));

describe('reports', () => {
  it('group findings under their call', () => {
    expect(textReport(amountChanged).split('\n')).toEqual([
      '#1 GET /accounts/42',
      '  breaking    `amount`: amount became a number',
      '              response.body.amount',
      '              - "19.90"',
      '              + 19.90',
      '',
      '1 breaking, 0 acceptable, in 1 call.',
      '',
    ]);
  });

  it('have colour when asked', () => {
    expect(textReport(amountChanged, { colour: true })).toContain('\x1b[31mbreaking');
  });

  it('show the part of a long value that differs', () => {
    const long = (word: string) => aTrace({ body: `${'x'.repeat(500)} ${word} ${'y'.repeat(500)}` });

    expect(textReport(diffTraces(long('old'), long('new')))).toMatch(/- …x+ old y+…\n +\+ …x+ new y+…/);
  });

  it('keep the digits of a number in JSON', () => {
    const json = jsonReport(amountChanged);

    expect(json).toContain('"after": 19.90');
    expect(JSON.parse(json).findings).toMatchObject([
      {
        severity: 'breaking',
        kind: 'type-changed',
        exchange: 'GET /accounts/42',
        path: 'response.body.amount',
        before: '19.90',
      },
    ]);
  });

  it.each([
    ['a trace', traceText(foreign)],
    ['the text report', textReport(foreignDiff)],
    ['the JSON report', jsonReport(foreignDiff)],
    ['the page', htmlReport(foreignDiff, { before: MARKUP, after: 'b' })],
  ])('print %s with no credential and no control character', (_, output) => {
    expect(output).toContain('alert(1)');
    expect(output).not.toContain('hunter2');
    expect(output.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  });

  it('keep markup from a trace as text on the page', () => {
    expect(htmlReport(foreignDiff, { before: MARKUP, after: MARKUP })).not.toContain('<script');
  });
});
