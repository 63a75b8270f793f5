import { lookup } from 'node:dns/promises';
import { createBalancer, type Replica } from './balancer';
import { readRoutes, type Route } from './routes';

/** Docker answers a service's name with every running replica, shuffled. Taking turns needs one order. */
async function replicasOf({ host, port }: Route): Promise<Replica[]> {
  const found = await lookup(host, { all: true, family: 4 });
  const addresses = found.map(({ address }) => address).sort();
  return addresses.map((address) => ({ host: address, port }));
}

for (const route of readRoutes(process.env.GATEWAY_ROUTES)) {
  const server = createBalancer(() => replicasOf(route)).listen(
    route.listenOn,
    process.env.HOST ?? '127.0.0.1',
  );
  process.on('SIGTERM', () => server.close());
}
