/** The status, if the result is a reply of supertest, fetch or the like. */
export function statusOf(result: unknown): number | undefined {
  const { status, headers } = Object(result) as { status?: unknown; headers?: unknown };
  return typeof status === 'number' && headers !== undefined ? status : undefined;
}
