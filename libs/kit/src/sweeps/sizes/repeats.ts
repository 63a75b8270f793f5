import type { Report } from '../coverage';
import { ONE_FOR_EACH } from './causes';
import { itemGrowth, ratio, type Measurements } from './cost';
import { bySize, type Finding } from './finding';

/** Fewer items than this for each statement is no batch. */
const SMALLEST_BATCH = 5;

/** The statements and calls that are sent more often as the data grows. */
export function findRepeats(measurements: Measurements, report: Report): Finding[] {
  const [few, some, many] = measurements;
  const candidates = [
    ...[...many.calls.keys()].map((name) => ({
      name,
      cost: undefined,
      problem: `${name} is called more often as the data grows.`,
      counts: measurements.map(({ calls }) => calls.get(name) ?? 0),
    })),
    ...[...many.costs].map(([shape, cost]) => ({
      name: cost.name(),
      cost,
      problem: 'A statement is sent more often as the data grows.',
      counts: measurements.map(({ costs }) => costs.get(shape)?.times ?? 0),
    })),
  ];

  const findings: Finding[] = [];
  for (const { name, ...candidate } of candidates) {
    const [atFew = 0, atSome = 0, atMany = 0] = candidate.counts;
    // Rows may grow until a page is full. The number of statements may not, or an N+1 inside a page would pass.
    const growth = Math.max(ratio(atFew, atMany), ratio(atSome, atMany));
    if (growth === 1) continue;

    const outgrowsItems =
      ratio(atFew, atMany) > itemGrowth(few, many) || ratio(atSome, atMany) > itemGrowth(some, many);
    // It stopped growing while the items went on, so it follows the rows of a page and not what `growsWith` gives.
    const followsAPage = atFew > 1 && atMany === atSome && many.items > some.items && atMany > atFew + 1;
    if (outgrowsItems || followsAPage) {
      findings.push({ ...candidate, cause: ONE_FOR_EACH });
      continue;
    }
    report.masked.add(`How often it is sent, which follows \`growsWith\`: ${name}`);
    if (atMany * SMALLEST_BATCH > many.items) {
      const counts = bySize(candidate.counts, measurements);
      report.warn(
        `lets this be sent item by item, because of \`growsWith\`. Is it an N+1? ${name} (${counts})`,
      );
    }
  }
  return findings;
}
