// Testcontainers is imported only when it is needed, because loading it takes longer than starting Postgres.

import { once } from 'node:events';
import { connect } from 'node:net';

const LOG_LINES_SHOWN = 10;
const WITHOUT_DOCKER = 'TEST_DATABASE=embedded needs no Docker.';

interface PostgresContainer {
  readonly url: string;
  readonly description: string;
  /** Absent for a container that is kept for the next run. */
  readonly stop: (() => Promise<void>) | undefined;
}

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

export async function startContainer(): Promise<PostgresContainer> {
  const { PostgreSqlContainer } = await import('@testcontainers/postgresql');
  const image = process.env.POSTGRES_IMAGE || 'postgres:18-alpine';
  const reuse = process.env.TEST_REUSE_CONTAINER === '1';

  const settings = ['fsync=off', 'synchronous_commit=off', 'full_page_writes=off', 'max_connections=300'];
  let log = '';
  const plan = new PostgreSqlContainer(image)
    .withCommand(['postgres', ...settings.flatMap((line) => ['-c', line])])
    .withLogConsumer((stream) => stream.on('data', (chunk) => (log += String(chunk))));

  if (!reuse) await startRyuk();
  const container = await (reuse ? plan.withReuse() : plan).start().catch((cause: Error) => {
    const lastLines = log.split('\n').filter(Boolean).slice(-LOG_LINES_SHOWN);
    const lines = [`Docker cannot start ${image}: ${cause.message}`, ...lastLines.map((line) => `  ${line}`)];
    throw new Error([...lines, WITHOUT_DOCKER].join('\n'), { cause });
  });

  return {
    url: container.getConnectionUri(),
    description: `on Testcontainers (${image}${reuse ? ', kept for the next run' : ''})`,
    stop: reuse ? undefined : async (): Promise<void> => void (await container.stop()),
  };
}

/** Testcontainers would start it along with Postgres, and its failure would read as a fault of that image. */
async function startRyuk(): Promise<void> {
  const { getContainerRuntimeClient, getReaper } = await import('testcontainers');
  const client = await getContainerRuntimeClient();
  await getReaper(client).catch((cause: Error) => {
    const lines = [
      `Docker cannot start Ryuk, the container that cleans up after Testcontainers: ${cause.message}`,
      `Ryuk must be able to mount the engine's socket, ${client.info.containerRuntime.remoteSocketPath}.`,
      '  Under Colima or Rancher Desktop, set TESTCONTAINERS_DOCKER_SOCKET_OVERRIDE=/var/run/docker.sock.',
      '  Under Podman, set TESTCONTAINERS_RYUK_PRIVILEGED=true, or TESTCONTAINERS_RYUK_DISABLED=true if it is rootless.',
    ];
    throw new Error([...lines, WITHOUT_DOCKER].join('\n'), { cause });
  });
}

/** Opens a connection to a `unix://`, `npipe://` or `tcp://` address, and closes it. */
async function knock(dockerHost: string): Promise<void> {
  const socketPath = /^(?:unix|npipe):\/\/(.+)/.exec(dockerHost)?.[1];
  const socket = socketPath
    ? connect(socketPath)
    : connect(Number(new URL(dockerHost).port || 2375), new URL(dockerHost).hostname);
  await once(socket, 'connect', { signal: AbortSignal.timeout(5000) }).finally(() => socket.destroy());
}
