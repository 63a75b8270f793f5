export const MAX_PAGE_COUNT = 100_000;

export interface NewBook {
  readonly name: string;
  readonly author: string;
  readonly pageCount: number;
  /** Without hyphens or spaces. */
  readonly isbn: string | null;
}

export interface Book extends NewBook {
  readonly id: string;
}

export interface PageStatistics {
  readonly books: number;
  readonly totalPages: number;
  readonly longest: Book | null;
}

/** The same for every spelling that differs only in case. Upper case is in the middle so that ß meets SS. */
export function authorKey(author: string): string {
  return author.toLowerCase().toUpperCase().normalize('NFC');
}

/** An ISBN as it is printed, in the one form that is stored. */
export function tidyIsbn(printed: string): string {
  return printed.replace(/[\s\p{Dash}]/gu, '').toUpperCase();
}

/** Checks the shape only: real books have been printed with a wrong check digit. */
export function isIsbn(tidied: string): boolean {
  return /^(\d{13}|\d{9}[\dX])$/.test(tidied);
}
