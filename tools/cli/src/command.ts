export interface Surroundings {
  /** Where relative paths start. */
  readonly folder: string;
  readonly colour: boolean;
}

export interface Outcome {
  readonly exitCode: number;
  readonly output?: string;
  readonly error?: string;
}

export type Command = (args: string[], surroundings: Surroundings) => Outcome | Promise<Outcome>;

export class UsageError extends Error {}
