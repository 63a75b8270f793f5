import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startTestServer } from './start-server';

describe('a choice of database that cannot be met', () => {
  const emptyFolder = mkdtempSync(join(tmpdir(), 'strata-no-server-'));

  afterEach(() => {
    jest.restoreAllMocks();
  });
  afterAll(() => rmSync(emptyFolder, { recursive: true }));

  it.each([
    [{ TEST_DATABASE: 'sqlite' }, 'TEST_DATABASE is "sqlite". Use "testcontainers" or "embedded"'],
    [
      { TEST_DATABASE: 'testcontainers', DOCKER_HOST: `unix://${emptyFolder}/docker.sock` },
      'no Docker engine answers at DOCKER_HOST (connect ENOENT',
    ],
    [
      { TEST_DATABASE_URL: `postgres:///none?host=${emptyFolder}` },
      'Postgres (from TEST_DATABASE_URL) does not answer: connect ENOENT',
    ],
  ])('fails with its cause: %#', async (environment, message) => {
    jest.replaceProperty(process, 'env', environment);

    await expect(startTestServer()).rejects.toThrow(message);
  });
});
