/** Whether a switch such as `UPDATE_OPENAPI=1` asks a check to write its record again. */
export function isUpdating(variable: string): boolean {
  if (process.env[variable] !== '1') return false;
  refuseInCi(variable);
  return true;
}

export function refuseInCi(variable: string): void {
  if (process.env.CI) throw new Error(`${variable} is refused when CI is set: it would accept any change.`);
}
