import { readCatalogue, type Catalogue } from '../../postgres/catalogue';
import { withConnection } from '../../postgres/kit-connection';
import { followHttp } from '../../taps/http';
import { abridge } from '../../taps/statements';
import { Report } from '../coverage';
import { firstRound } from '../first-round';
import { statusOf } from '../reply';
import { withHeading } from '../round';
import type { Target } from '../sweepable';
import { rowReader } from './end-state';
import { Masks } from './masks';
import { requireCommits, requireSense, requireSomethingSwept } from './preconditions';
import type { Actor, RaceScenario, Schedules } from './scenario';
import { ScheduleQueue, type Plan } from './schedule-queue';
import { SerialOrders } from './serial-orders';
import { SWEEP, trySchedule, type Setting, type Tried } from './try-schedule';

/** Conflict, a precondition that failed, and locked. */
const REFUSALS = [409, 412, 423];

/**
 * A test that sends two requests at once meets a race only by luck. This holds each actor before each of its
 * statements, and tries the orders in which they can run. The outcome must be one that the actors also give
 * when they run one after another. Returns the schedules that it tried, and rejects at the first bad one.
 */
export async function sweepRaces<World, const Actors extends readonly Actor<World>[]>(
  target: Target,
  given: RaceScenario<World, Actors>,
): Promise<Schedules> {
  const scenario = given as unknown as Setting<World>['scenario'];
  requireSense(scenario);
  const service = target.sweepable(SWEEP);

  const stopFollowing = followHttp();
  return withConnection(service.databaseUrl, async (connection) => {
    await requireCommits(connection);
    const catalogue = await readCatalogue(connection);
    return search(catalogue, {
      ...{
        target,
        service,
        scenario,
        connection,
        report: new Report(SWEEP),
        masks: new Masks(),
        slowestStepMs: 0,
      },
      hasSequences: catalogue.sequences.length > 0,
      readRows: rowReader(connection, catalogue),
      isRefused: (result) => scenario.refused?.(result) ?? REFUSALS.includes(statusOf(result) ?? 0),
    });
  }).finally(stopFollowing);
}

async function search<World>(catalogue: Catalogue, setting: Setting<World>): Promise<Schedules> {
  const { scenario, report, connection, masks } = setting;
  const { maxSwitches = 2, maxSchedules = 300 } = scenario;
  const only = process.env.TEST_SCHEDULE;
  const queue = new ScheduleQueue();
  const serialOrders = new SerialOrders(setting);
  const tried: Tried[] = [];

  async function attempt(plan: Plan): Promise<void> {
    const isSerial = plan.switches === 0;
    const run = (): Promise<Tried> => trySchedule(setting, { plan: plan.start, isSerial });
    const round = await (plan.start
      ? run()
      : firstRound(connection, catalogue, report, run, ({ course }) => course));
    if (isSerial) serialOrders.add(round);
    const objection = !isSerial && round.outcome && (await serialOrders.objectionTo(round));
    if (objection) throw withHeading(round.heading, objection);
    queue.branch(plan, round.race);
    tried.push(round);
  }

  async function attemptUpTo(switches: number, count: number): Promise<void> {
    for (let plan; tried.length < count && (plan = queue.take(switches));) await attempt(plan);
  }

  // One schedule alone still needs the serial orders, if it is to be compared with them.
  if (!only || scenario.observe || !scenario.check) {
    await attemptUpTo(0, Infinity);
    requireSomethingSwept(tried, report);
  }
  if (only) await attempt({ start: only, switches: Infinity });
  else await attemptUpTo(maxSwitches, maxSchedules);

  const cutShort = only ? 'TEST_SCHEDULE chose one schedule.' : boundOf(queue, tried, setting);
  if (cutShort) report.skipped.add(cutShort);
  if (!only && queue.fewestSwitches('half') !== undefined)
    report.skipped.add(
      `Switches between a statement and the code around it, beyond ${maxSwitches} in all. Each counts as two.`,
    );
  for (const { actor, text } of tried.flatMap(({ race }) => race.stage.steps))
    if (!/^\((starts|hears|waits|connect)/.test(text)) report.covered.add(`${actor}: ${abridge(text)}`);
  for (const place of masks.places) report.masked.add(place);

  const names = tried.slice(only ? -1 : 0).map(({ race }) => race.name);
  return Object.defineProperty(report.attachTo(names), 'cutShort', { value: cutShort }) as Schedules;
}

function boundOf<World>(
  queue: ScheduleQueue,
  tried: readonly Tried[],
  { scenario, report }: Setting<World>,
): string | undefined {
  const { maxSwitches = 2 } = scenario;
  const [whole, half] = [queue.fewestSwitches('whole'), queue.fewestSwitches('half')];
  const fewest = Math.min(whole ?? Infinity, half ?? Infinity);
  if (fewest <= maxSwitches && fewest < Infinity) {
    const bound = `It stopped after ${tried.length} schedules, before it had tried all with ${fewest} switches (maxSchedules).`;
    // A test that names this bound knows of it.
    if (scenario.maxSchedules === undefined) report.warn(`was cut short. ${bound}`);
    return bound;
  }
  if (whole !== undefined)
    return `Schedules with more than ${maxSwitches} switches were not tried (maxSwitches).`;
  return tried.find(({ race }) => race.leftToChance)?.race.leftToChance;
}
