/** The most characters that a short text, such as a name, may have. */
export const MAX_TEXT_LENGTH = 200;

/** One form for text that looks the same: "é" can be typed as one character or as two. */
export function tidyText(typed: string): string {
  return typed.trim().normalize('NFC');
}

/** Postgres cannot store NUL or half a surrogate pair, and counts characters where JavaScript counts halves. */
export function isStorableText(text: string): boolean {
  return text !== '' && [...text].length <= MAX_TEXT_LENGTH && text.isWellFormed() && !text.includes('\0');
}
