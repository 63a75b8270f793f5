import type { Report } from '../coverage';
import { WALKS_AN_INDEX, whyMoreRead, whyMoreReturned } from './causes';
import { Cost, itemGrowth, ratio, SLACK, type Costs, type Measurements } from './cost';
import type { Reads } from './counters';
import { bySize, type Finding } from './finding';
import { Pages } from './pages';
import { readBareKeys } from './tables';

/** Judges the rows that each statement returns and reads. It asks for a plan only where they grow. */
export class RowJudge {
  private readonly pages: Pages;
  /** How much fuller a page got at the largest size. What is loaded for its rows may grow as much. */
  private pageFill = 1;

  constructor(
    private readonly measurements: Measurements,
    private readonly databaseUrl: string,
    private readonly report: Report,
  ) {
    this.pages = new Pages(measurements[2], databaseUrl);
  }

  /** `repeated` are the statements that are found to be sent too often, which is not held against them again. */
  async findGrowth(repeated: ReadonlySet<Cost | undefined>, mayGrow: RegExp | undefined): Promise<Finding[]> {
    const [few, some, many] = this.measurements;
    const findings: Finding[] = [];
    for (const [shape, cost] of many.costs) {
      const none = new Cost(cost.example);
      const costs: Costs = [few.costs.get(shape) ?? none, some.costs.get(shape) ?? none, cost];
      if (mayGrow && cost.example.text.search(mayGrow) >= 0) {
        this.report.masked.add(`Its rows, by \`mayGrow\`: ${cost.name()}`);
        continue;
      }
      const scale = Math.max(
        itemGrowth(some, many),
        repeated.has(cost) ? ratio(costs[1].times, cost.times) : 1,
        Math.min(this.pageFill, listGrowth(costs)),
      );
      const returned = await this.judgeReturned(costs, scale);
      // Rows that are returned must be read, so then only reads beyond those are news.
      const readScale =
        returned || isStreamed(cost)
          ? Math.max(scale, ratio(costs[1].rowsReturned, cost.rowsReturned))
          : scale;
      const read =
        (await this.judgeRead(costs, 'rows', readScale)) ??
        (await this.judgeRead(costs, 'indexPages', readScale));
      findings.push(...[returned, read].filter((finding) => finding !== undefined));
    }
    return findings;
  }

  private async judgeReturned(costs: Costs, scale: number): Promise<Finding | undefined> {
    const [, some, cost] = costs;
    const growth = ratio(some.rowsReturned, cost.rowsReturned);
    if (growth <= scale) return undefined;
    if (isStreamed(cost)) {
      this.report.masked.add(`The rows that it streams: ${cost.name()}`);
      this.report.warn(
        `lets a stream give more rows as the data grows. If that is meant, pass \`growsWith\`: ${cost.name()}`,
      );
      return undefined;
    }

    const plan = await this.pages.planOf(cost);
    if (this.pages.isPage(plan)) {
      this.pageFill = Math.max(this.pageFill, growth);
      this.report.masked.add(`The rows that it returns, which a LIMIT bounds: ${cost.name()}`);
      return undefined;
    }
    return {
      problem: 'A statement returns more rows as the data grows.',
      counts: costs.map(({ rowsReturned }) => rowsReturned),
      cause: whyMoreReturned(plan, listGrowth(costs) * 2 > Math.max(2, growth)),
      cost,
      plan,
    };
  }

  private async judgeRead(costs: Costs, what: keyof Reads, scale: number): Promise<Finding | undefined> {
    const [, some, cost] = costs;
    const { times, plus } = SLACK[what];
    const before = (table?: string): number => Math.max(1, some.read(what, table));
    const grows = (table?: string): boolean =>
      cost.read(what, table) > (before(table) * times + plus) * scale;
    if (!grows()) return undefined;

    const plan = await this.pages.planOf(cost);
    const counts = costs.map((each) => each.read(what));
    const byGain = [...cost.reads.keys()].sort(
      (a, b) => cost.read(what, b) - before(b) - (cost.read(what, a) - before(a)),
    );
    const tables: string[] = [];
    for (const table of byGain.filter((each, index) => index === 0 || grows(each))) {
      if (this.pages.fillsItsPage(plan, costs, what, table)) continue;
      if (!(await this.pages.isTotalOfAPage(plan, cost, table))) tables.push(table);
      else if (what === 'rows') this.allowTotal(cost, counts);
    }
    const [table] = tables;
    if (!table) return undefined;

    const found = { counts, cost, tables, plan };
    if (what === 'indexPages') {
      const walks = cost.read(what, table) > cost.read('rows', table) * 2 && plan.roots.length > 0;
      const problem = 'A statement reads more pages of an index as the data grows.';
      return { ...found, problem, cause: walks ? WALKS_AN_INDEX : undefined };
    }
    const cause = whyMoreRead(plan, cost, table, await readBareKeys(this.databaseUrl));
    return { ...found, problem: 'A statement reads more rows as the data grows.', cause };
  }

  private allowTotal(cost: Cost, counts: readonly number[]): void {
    this.report.masked.add(`The rows that it counts for the total of a list: ${cost.name()}`);
    this.report.warn(
      `lets the total of a list grow, since a count reads every row that it covers (${bySize(counts, this.measurements)}). ` +
        `If that is meant, allow it with \`mayGrow\`: ${cost.name()}`,
    );
  }
}

/** Whether its rows come in batches, as those of a cursor do. */
function isStreamed({ rowsReturned, mostRowsAtOnce, times }: Cost): boolean {
  return rowsReturned > mostRowsAtOnce * times;
}

/** How much longer the list of values got that one statement is given. */
function listGrowth([, some, many]: Costs): number {
  return ratio(some.valuesGiven / Math.max(1, some.times), many.valuesGiven / many.times);
}
