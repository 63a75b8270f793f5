import { setImmediate as nextTurn, setTimeout as pause } from 'node:timers/promises';
import { chainOf, type Origin } from '../../taps/origin';
import { nextChange, workUnderWay } from '../../taps/under-way';

/** Counted in ticks, so that a stall of the whole process does not pass for the silence of one actor. */
const TICK_MS = 20;

interface Scene {
  readonly isOpen: boolean;
  /** On whose behalf a statement or a connection is awaited. */
  waits(): (Origin | undefined)[];
  /** Whether the race holds anybody back. */
  holdsAnybody(): boolean;
  actorOf(origin: Origin | undefined): string | undefined;
}

/** Knows which actors are still moving by themselves, so that the race chooses only when all are at rest. */
export class BusyActors {
  /** After this long without a sign, an actor is taken to wait for one that is held: on a mutex, say. */
  silenceMs: number | undefined;
  private readonly parked = new Set<Origin>();

  constructor(private readonly scene: Scene) {}

  get names(): string[] {
    return this.work().flatMap((origin) => this.scene.actorOf(origin) ?? []);
  }

  get hasParked(): boolean {
    return this.parked.size > 0;
  }

  /** For when nobody else can move. */
  awaitParked(): void {
    this.parked.clear();
  }

  /** Returns the actors that it has stopped waiting for. */
  async untilAllWait(): Promise<string[]> {
    // One turn of the event loop lets every promise that can go on do so.
    for (await nextTurn(); !this.scene.isOpen && this.work().length > 0; await nextTurn()) {
      if (!(await this.staysSilent())) continue;
      const names = [...new Set(this.names)];
      for (const origin of this.work()) this.parked.add(origin);
      return names;
    }
    return [];
  }

  /** Work under way that is not just waiting for a statement or for the pool. */
  private work(): Origin[] {
    const waiting = new Set(this.scene.waits().flatMap(chainOf));
    return workUnderWay().filter(
      (origin) => !waiting.has(origin) && !this.parked.has(origin) && this.scene.actorOf(origin),
    );
  }

  private async staysSilent(): Promise<boolean> {
    const change = nextChange().then(() => true);
    const isItsOwnRequest = ({ kind, parent }: Origin): boolean =>
      kind === 'actor' || (kind === 'call' && parent?.kind === 'actor');
    if (this.silenceMs === undefined || !this.scene.holdsAnybody() || !this.work().every(isItsOwnRequest))
      return !(await change);

    for (let waited = 0; waited < this.silenceMs; waited += TICK_MS)
      if (await Promise.race([change, pause(TICK_MS, false)])) return false;
    return true;
  }
}
