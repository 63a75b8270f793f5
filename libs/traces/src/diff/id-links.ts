import { reduce } from './noise';
import { type Path, pathText, subject } from './path';

interface Sighting {
  readonly partner: string;
  readonly path: Path;
  readonly call: string;
}

/** Ids may all be new in a second run, but each old one must map to exactly one new one. */
export class IdLinks {
  private readonly byBefore = new Map<string, Sighting>();
  private readonly byAfter = new Map<string, Sighting>();
  private readonly keysSent = new Map<string, string>();

  /** Takes two values of the same shape, and says which link between ids they break, if any. */
  check(before: string, after: string, path: Path, call: string): string | undefined {
    if (this.isRetryUnderNewKey(before, after, path))
      return `retry under a new key: ${subject(path)} changed between attempts`;
    const afterIds = reduce(after, path).ids;
    for (const [at, earlier] of reduce(before, path).ids.entries()) {
      const later = afterIds[at] ?? '';
      const [wasSeen, isSeen] = [this.byBefore.get(earlier), this.byAfter.get(later)];
      if (wasSeen?.partner === later) continue;
      if (wasSeen) return `${subject(path)} no longer has the same id as ${placeOf(wasSeen)}`;
      if (isSeen) return `${subject(path)} had an id of its own, and now repeats ${placeOf(isSeen)}`;
      this.byBefore.set(earlier, { partner: later, path, call });
      this.byAfter.set(later, { partner: earlier, path, call });
    }
    return undefined;
  }

  private isRetryUnderNewKey(before: string, after: string, path: Path): boolean {
    if (!/^request\.headers\..*idempotency-key$/i.test(path.join('.'))) return false;
    const firstKey = this.keysSent.get(before) ?? after;
    this.keysSent.set(before, firstKey);
    return firstKey !== after;
  }
}

function placeOf({ path, call }: Sighting): string {
  return `${pathText(path)} of ${call}`;
}
