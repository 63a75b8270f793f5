import { whyWasted } from './causes';
import { ratio, SLACK, type Cost, type Costs, type Measurement } from './cost';
import type { Reads } from './counters';
import { aggregatesOf, discards, isPage, isTotal, limitOf, stepsOf } from './plan-facts';
import { planOf, type Plan } from './query-plan';

/** Tells by the plans which growth belongs to a rightly paged list. */
export class Pages {
  private readonly plans = new Map<Cost, Promise<Plan>>();

  constructor(
    private readonly largest: Measurement,
    private readonly databaseUrl: string,
  ) {}

  /** A LIMIT that lets the whole table through bounds nothing that a sweep can see. */
  isPage(plan: Plan): boolean {
    return isPage(plan) && limitOf(plan) < this.largest.size;
  }

  /** Whether it reads more only because its page was not yet full at the middle size. */
  fillsItsPage(plan: Plan, [, some, cost]: Costs, what: keyof Reads, table: string): boolean {
    if (!this.isPage(plan) || stepsOf(plan.roots).some(discards)) return false;
    const { times, plus } = SLACK[what];
    const fill = ratio(some.rowsHandled, cost.rowsHandled);
    const allowed = Math.max(1, some.read(what, table)) * fill * times + plus;
    if (what === 'rows') return cost.read(what, table) <= Math.max(allowed, limitOf(plan) * times + plus);
    return (
      cost.read(what, table) <=
      allowed * (fill > 1 ? 1 : ratio(some.read('rows', table), cost.read('rows', table)))
    );
  }

  /** Whether it counts the rows of a list, of which the action also reads a page. */
  async isTotalOfAPage(plan: Plan, cost: Cost, table: string): Promise<boolean> {
    if (!aggregatesOf(plan, table).some(isTotal)) return false;
    if (whyWasted(plan, table, cost.read('rows', table) / cost.times)) return false;
    for (const other of this.largest.costs.values()) {
      const sharesATable = [...other.reads.keys()].some((name) => cost.reads.has(name));
      if (sharesATable && limitOf(await this.planOf(other)) > 1) return true;
    }
    return false;
  }

  planOf(cost: Cost): Promise<Plan> {
    const plan = this.plans.get(cost) ?? planOf(cost.example, this.databaseUrl);
    this.plans.set(cost, plan);
    return plan;
  }
}
