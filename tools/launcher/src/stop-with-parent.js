// Preloaded into every program. A launcher that is killed stops nobody, but its channel to us closes.
const GRACE_MS = 10_000;

/** @returns {void} */
function stop() {
  // Nobody reads the output any more, and a failed write must not cut a request short.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  setTimeout(() => process.kill(process.pid, 'SIGKILL'), GRACE_MS).unref();
  process.kill(process.pid, 'SIGTERM');
}

// Worker threads preload this file too, and have no channel.
if (process.channel) {
  process.once('disconnect', stop);
  process.channel.unref();
}
