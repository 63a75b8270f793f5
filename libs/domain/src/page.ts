/** Asks for one `Page` of a list: how many items at most, and after which one. */
export interface PageRequest {
  readonly limit: number;
  /** The `next` of the page before. */
  readonly after?: string | undefined;
}

/** One part of a long list, and where the next part starts. */
export interface Page<T> {
  readonly items: T[];
  /** Null on the last page. */
  readonly next: string | null;
}
