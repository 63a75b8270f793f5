import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Server } from 'node:net';
import { text } from 'node:stream/consumers';
import { createBalancer } from './balancer';

describe("the gateway's balancer", () => {
  const servers: Server[] = [];
  afterEach(() => servers.splice(0).forEach((server) => server.close()));

  it('gives the replicas a connection in turn', async () => {
    const replicas = [await aReplica('one'), await aReplica('two')];
    const gateway = await listen(createBalancer(async () => replicas));

    expect([await ask(gateway), await ask(gateway), await ask(gateway)]).toEqual(['one', 'two', 'one']);
  });

  it('passes over a replica that has stopped', async () => {
    const replicas = [await aReplica('one'), await aReplica('two')];
    const gateway = await listen(createBalancer(async () => replicas));

    await once(servers[0]!.close(), 'close');

    expect([await ask(gateway), await ask(gateway)]).toEqual(['two', 'two']);
  });

  async function listen(server: Server) {
    servers.push(server);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return { host: '127.0.0.1', port: (server.address() as AddressInfo).port };
  }

  function aReplica(name: string) {
    return listen(createServer((socket) => socket.once('data', () => socket.end(name))));
  }

  function ask(address: { host: string; port: number }) {
    return text(connect(address).end('Who are you?'));
  }
});
