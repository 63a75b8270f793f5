// Behaves as an app does towards the launcher, and starts in a fraction of the time.
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { Client } from 'pg';

const { HOST, PORT, DATABASE_URL, UPSTREAM_URL, LOG_LEVEL } = process.env;
if (LOG_LEVEL === 'loud') {
  console.error('LOG_LEVEL is not a level.');
  process.exit(1);
}

const stopping = new Promise((resolve) => process.on('SIGTERM', resolve));

const server = createServer((request, response) => void answer(request, response)).listen(Number(PORT), HOST);
void stopping.then(() => server.close());

async function answer(request: IncomingMessage, response: ServerResponse) {
  response.setHeader('Connection', 'close');
  if (request.url === '/crash') process.exit(3);
  if (request.url === '/openapi.json') return response.end(JSON.stringify(OPEN_API));
  if (request.url !== '/slow') return response.end(JSON.stringify(process.env));

  // Still in flight when the stop begins, and only then does it need its upstream and its database.
  response.flushHeaders();
  await stopping;
  const database = new Client(DATABASE_URL);
  await database.connect();
  const { rows } = await database.query('SELECT current_database() AS database');
  await database.end();
  const { status } = await fetch(`${UPSTREAM_URL}/health/ready`);
  return response.end(JSON.stringify({ ...rows[0], upstream: status }));
}

const OPEN_API = {
  paths: {
    '/health/ready': { get: {} },
    '/things/{id}': { get: { parameters: [{ required: true }] } },
    '/things': { get: { parameters: [{ required: false }] } },
  },
};
