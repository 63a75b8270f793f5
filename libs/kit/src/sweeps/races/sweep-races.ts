import { KitConnection } from '../../postgres/kit-connection';
import { followHttp } from '../../taps/http';
import { withHeading } from '../round';
import type { Target } from '../sweepable';
import { prepareSnapshots } from './end-state';
import { requireCommits, requireSense } from './preconditions';
import type { Actor, RaceScenario, Schedules } from './scenario';
import { Plans } from './schedule-queue';
import { SerialOrders } from './serial-orders';
import { SWEEP, trySchedule, type Setting } from './try-schedule';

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
  const connection = await KitConnection.open(service.databaseUrl);
  const stopFollowing = followHttp();
  try {
    await requireCommits(connection);
    return await search({
      target,
      service,
      scenario,
      connection,
      takeSnapshot: await prepareSnapshots(connection),
    });
  } finally {
    stopFollowing();
    await connection.close();
  }
}

async function search<World>(setting: Setting<World>): Promise<Schedules> {
  const { maxSwitches = 2, maxSchedules = 300, ...scenario } = setting.scenario;
  const only = process.env.TEST_SCHEDULE;
  const plans = new Plans();
  const serialOrders = new SerialOrders(async (schedule) => (await trySchedule(setting, schedule)).outcome);
  const tried: string[] = [];
  let isLeftToPostgres = false;

  async function attempt(start: string, switches: number): Promise<string> {
    const { race, heading, outcome } = await trySchedule(setting, start);
    if (outcome && switches === 0) serialOrders.add(race.name, outcome);
    const objection = outcome && (await serialOrders.objectionTo(outcome));
    if (objection) throw withHeading(heading, objection);
    plans.branch({ start, switches }, race);
    isLeftToPostgres ||= race.isLeftToPostgres;
    return race.name;
  }

  async function attemptUpTo(switches: number, count: number): Promise<void> {
    for (let plan; tried.length < count && (plan = plans.take(switches));)
      tried.push(await attempt(plan.start, plan.switches));
  }

  // One schedule alone still needs the serial orders, if it is to be compared with them.
  if (!only || scenario.observe || !scenario.check) await attemptUpTo(0, Infinity);
  if (only) return withBound([await attempt(only, Infinity)], 'TEST_SCHEDULE chose one schedule.');
  await attemptUpTo(maxSwitches, maxSchedules);

  const { fewestSwitches } = plans;
  if (fewestSwitches === undefined)
    return withBound(
      tried,
      isLeftToPostgres ? 'Where two actors waited at once, Postgres chose.' : undefined,
    );
  if (fewestSwitches > maxSwitches)
    return withBound(tried, `Schedules with more than ${maxSwitches} switches were not tried (maxSwitches).`);

  const bound = `It stopped after ${tried.length} schedules, before it had tried all with ${fewestSwitches} switches (maxSchedules).`;
  // A test that names this bound knows of it.
  if (setting.scenario.maxSchedules === undefined) console.warn(`${SWEEP} was cut short. ${bound}`);
  return withBound(tried, bound);
}

function withBound(tried: string[], cutShort: string | undefined): Schedules {
  return Object.defineProperty(tried, 'cutShort', { value: cutShort }) as Schedules;
}
