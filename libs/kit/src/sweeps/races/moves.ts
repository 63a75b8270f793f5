// A schedule is a word of moves. `A` is a whole step: the actor sends its next statement, hears the answer, and runs up
// to the one after. `a` is half a step: it only starts, or it sends and does not hear yet. So another actor can come
// between a statement and the code before or after it, which may touch a cache or an upstream.

export interface Move {
  readonly name: string;
  /** What it costs, of `maxSwitches`. */
  readonly switches: number;
}

/** Few races need one, and this keeps them from multiplying with the other switches. */
const HALF_STEP = 2;

export function actorOf(move: string): string {
  return move.toUpperCase();
}

export function isHalf(move: string): boolean {
  return move !== actorOf(move);
}

/** What can follow the last move. The first is what a round does by itself. `hearing` have only an answer to hear. */
export function movesAfter(
  last: string | undefined,
  ready: readonly string[],
  hearing: readonly string[],
): Move[] {
  const paused = last && isHalf(last) && ready.length > 1 ? actorOf(last) : undefined;
  const costOf = (actor: string): number =>
    Number(last !== undefined && ready.includes(last) && actor !== last);

  const whole = ready
    .filter((actor) => actor !== paused)
    .map((actor) => ({ name: actor, switches: costOf(actor) }));
  const halves = ready
    .filter((actor) => ready.length > 1 && !hearing.includes(actor))
    .map((actor) => ({
      name: actor.toLowerCase(),
      switches: actor === paused ? 0 : costOf(actor) + HALF_STEP,
    }));
  return [...whole.sort((a, b) => a.switches - b.switches), ...halves];
}
