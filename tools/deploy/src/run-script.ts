/** Ends a script that fails with its message alone, and a failing exit code. */
export function runScript(script: () => Promise<void>): void {
  script().catch((error: Error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
}
