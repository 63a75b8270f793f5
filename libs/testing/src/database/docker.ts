// Testcontainers is imported only when it is needed, because loading it takes longer than starting Postgres.

import { once } from 'node:events';
import { connect } from 'node:net';
import type { Server } from './test-server';

/** Why Docker cannot be used, or undefined if it can. */
export async function dockerProblem(): Promise<string | undefined> {
  const { DOCKER_HOST: host } = process.env;
  try {
    // Where DOCKER_HOST does not answer, Testcontainers would go on to try other engines.
    if (host) await knock(host);
    const { getContainerRuntimeClient } = await import('testcontainers');
    await getContainerRuntimeClient();
    return undefined;
  } catch (error) {
    return `no Docker engine answers${host ? ' at DOCKER_HOST' : ''} (${(error as Error).message})`;
  }
}

export async function startContainer(): Promise<Server> {
  const { PostgreSqlContainer } = await import('@testcontainers/postgresql');
  const image = process.env.POSTGRES_IMAGE || 'postgres:18-alpine';
  const reuse = process.env.TEST_REUSE_CONTAINER === '1';

  const settings = ['fsync=off', 'synchronous_commit=off', 'full_page_writes=off', 'max_connections=300'];
  const plan = new PostgreSqlContainer(image).withCommand([
    'postgres',
    ...settings.flatMap((line) => ['-c', line]),
  ]);
  const container = await (reuse ? plan.withReuse() : plan).start().catch((error: Error) => {
    throw new Error(
      `Docker cannot start ${image}: ${error.message}\nTEST_DATABASE=embedded needs no Docker.`,
    );
  });

  return {
    url: container.getConnectionUri(),
    description: `on Testcontainers (${image}${reuse ? ', kept for the next run' : ''})`,
    stop: reuse ? undefined : async (): Promise<void> => void (await container.stop()),
  };
}

/** Opens a connection to a `unix://`, `npipe://` or `tcp://` address, and closes it. */
async function knock(dockerHost: string): Promise<void> {
  const socketPath = /^(?:unix|npipe):\/\/(.+)/.exec(dockerHost)?.[1];
  const socket = socketPath
    ? connect(socketPath)
    : connect(Number(new URL(dockerHost).port || 2375), new URL(dockerHost).hostname);
  await once(socket, 'connect', { signal: AbortSignal.timeout(5000) }).finally(() => socket.destroy());
}
