/** @type {(() => Promise<void>)[]} */
const tasks = [];

/**
 * Remembers something to close when this process has run its last test file.
 *
 * @param {() => Promise<void>} task
 * @returns {void}
 */
function onRunEnd(task) {
  tasks.push(task);
}

/**
 * Closes in reverse order, so that apps stop before the Postgres under them.
 *
 * @returns {Promise<void>}
 */
async function endRun() {
  const task = tasks.pop();
  if (!task) return;
  try {
    await task();
  } finally {
    await endRun();
  }
}

module.exports = { onRunEnd, endRun };
