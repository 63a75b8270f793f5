import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { App } from '@strata/app';
import { Ids } from '@strata/domain';
import { SequentialIds } from '@strata/kit/doubles/fakes';
import { readTrace, writeTrace, type Exchange } from '@strata/traces/internal';
import { fullContext } from '../slices/full-context';
import type { HandleOptions } from '../slices/handle';
import { isUpdating } from '../updating';
import { Player } from './player';
import { differences, requireSameTrace } from './verdict';
import { readYamlScenario, withGapsFilled } from './yaml-scenario';

/**
 * A hand-written stub is a guess, and a recording is what really happened. This makes one full-context test of
 * each `.har` or `.yaml` file in the folder: it sends the first request, answers the app's calls from the file,
 * and compares all that crossed the wire. The database is real, so a wrong query still fails.
 */
export function replayScenarios(app: App, folder: string, options: HandleOptions = {}): void {
  const files = readdirSync(folder).filter((name) => /^[^.].*\.(har|ya?ml)$/i.test(name));
  if (files.length === 0) throw new Error(`${folder} holds no .har or .yaml scenario.`);

  describe(`the scenarios of ${app.name}`, () => {
    const running = fullContext(app, options);

    it.each(files.sort())('%s', async (name) => {
      const file = join(folder, name);
      const isRecorded = /\.har$/i.test(name);
      const updates = isUpdating('UPDATE_SCENARIOS') && isRecorded;
      const scenario = isRecorded ? readTrace(file) : readYamlScenario(file);

      running.use(Ids, new SequentialIds());
      const player = new Player(running);
      const given: Exchange[][] = [];
      for (const earlier of scenario.given ?? []) given.push(await playGiven(player, earlier));
      const exchanges = await player.play(scenario.exchanges);

      const expected = isRecorded ? scenario.exchanges : withGapsFilled(scenario.exchanges, exchanges);
      const diffs = differences(expected, exchanges, player.redacted);
      if (updates && diffs.length > 0 && !player.needsNewRecording)
        return writeTrace(file, { exchanges, given });
      requireSameTrace(name, diffs, advice(isRecorded, player));
    });
  });
}

/** Earlier requests only set the scene, so only their status has to hold. */
async function playGiven(player: Player, earlier: readonly Exchange[]): Promise<Exchange[]> {
  const played = await player.play(earlier);
  const [wanted, got] = [earlier[0], played[0]];
  if (wanted?.response.status === got?.response.status) return played;
  throw new Error(
    `The given request ${got?.request.method} ${got?.request.url} answered ${got?.response.status}, ` +
      `not ${wanted?.response.status}: ${String(got?.response.body)}`,
  );
}

function advice(isRecorded: boolean, { needsNewRecording }: Player): string {
  if (!isRecorded) return 'If the change is intended, edit the file.';
  return `If the change is intended, ${needsNewRecording ? 'record the scenario again' : 'run with UPDATE_SCENARIOS=1'}.`;
}
