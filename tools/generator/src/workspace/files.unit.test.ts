import { parse } from 'yaml';
import { workspaceFiles } from './files';

describe("a new workspace's Compose file", () => {
  const files = workspaceFiles({ name: 'services', tarball: 'strata.tgz' });
  const { services, volumes } = parse(files.get('docker-compose.yml')!, { merge: true });

  it('has no app', () => {
    expect(Object.keys(services)).toEqual(['postgres', 'databases', 'rabbitmq', 'sandbox', 'gateway']);
  });

  it("keeps no volume for the demo's payouts", () => {
    expect(services.sandbox.volumes).toBeUndefined();
    expect(Object.keys(volumes)).toEqual(['postgres', 'rabbitmq']);
  });
});
