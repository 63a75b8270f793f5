import { Agent } from 'node:http';
import { misuse } from '@strata/kit/core/misuse';
import { Report, type Coverage } from '@strata/kit/sweeps/coverage';
import { operationsOf } from '../contract/operations';
import type { FullContext } from '../slices/full-context';
import { RouteCases } from './route-cases';
import type { InputPlan } from './route-plan';
import { Schemas } from './schemas';
import { sweepRoute, type InputReport, type Sweep } from './sweep-route';

const FAILURES_SHOWN = 10;

/**
 * Tests use "Persuasion" and 249, so nobody learns that the column is shorter than the schema. This sends every
 * route the edges of its schemas and the values just past them, through the whole app and into its database.
 * `plans` has an entry, such as `'GET /books/{id}'`, for each route that needs rows or stubs.
 */
export async function sweepInputs(
  app: FullContext,
  plans: Readonly<Record<string, InputPlan>> = {},
): Promise<Record<string, InputReport> & Coverage> {
  const { api, scopes } = app.running('sweepInputs()');
  // The health routes take no input, and are the only ones that say nothing of access.
  const operations = new Map([...operationsOf(api)].filter(([, { security }]) => security));
  requireRoutes(Object.keys(plans), [...operations.keys()]);

  const only = process.env.TEST_INPUT ?? '';
  const sweep: Sweep = {
    app,
    agent: new Agent({ keepAlive: true }),
    everyScope: scopes,
    failures: new Map(),
    isChosen: (name) => !only || name === only || name.startsWith(`${only} `) || name.startsWith(`${only}:`),
  };
  const schemas = new Schemas(api);
  const reports: Record<string, InputReport> = {};
  const coverage = new Report('sweepInputs()');
  try {
    for (const [name, operation] of operations) {
      const plan = plans[name] ?? {};
      if (plan.skip || !(sweep.isChosen(name) || only.startsWith(`${name} `))) {
        coverage.skipped.add(`${name}: ${plan.skip || 'TEST_INPUT leaves it out'}`);
        continue;
      }
      const report = await sweepRoute(new RouteCases(name, operation, plan, schemas), sweep);
      reports[name] = report;
      coverage.covered.add(name);
      for (const field of plan.undeclared ?? []) coverage.masked.add(`${name} ${field}`);
      for (const edge of report.stopped) coverage.skipped.add(`${name} ${edge}`);
    }
  } finally {
    sweep.agent.destroy();
  }

  if (sweep.failures.size > 0) throw new Error(summary([...sweep.failures.values()]));
  if (!Object.values(reports).some(({ sent }) => sent > 0))
    throw new Error(`There is no request to send${only && `: TEST_INPUT is "${only}"`}.`);
  return coverage.attachTo(reports);
}

function requireRoutes(planned: string[], routes: string[]): void {
  const unknown = planned.find((name) => !routes.includes(name));
  if (unknown === undefined) return;
  throw misuse(
    `sweepInputs() has a plan for "${unknown}", and the app has no such route.`,
    'the name is misspelled, or the route is gone.',
    `use one of: ${routes.join(', ')}.`,
  );
}

function summary(failures: string[]): string {
  const others = failures.slice(FAILURES_SHOWN).map((failure) => failure.replace(/\n.*/s, ''));
  return [
    ...failures.slice(0, FAILURES_SHOWN),
    ...(others.length > 0 ? [`These fail too:\n${others.join('\n')}`] : []),
  ].join('\n\n---\n\n');
}
