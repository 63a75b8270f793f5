/** Every complaint of the kit has the same three parts. */
export function misuse(problem: string, likelyCause: string, remedy: string): Error {
  return new Error(`${problem}\nLikely cause: ${likelyCause}\nRemedy: ${remedy}`);
}
