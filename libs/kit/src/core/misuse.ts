import { atCaller } from './error-sites';

/** Every complaint of the kit has the same three parts. */
export function misuse(problem: string, likelyCause: string, remedy: string): Error {
  return atCaller(new Error(`${problem}\nLikely cause: ${likelyCause}\nRemedy: ${remedy}`));
}
