/** A resource of the app's own, such as Redis. */
export abstract class Cache {
  abstract ping(): Promise<void>;
  abstract close(): Promise<void>;
}
