import { UpstreamContractViolated, UpstreamUnavailable } from './errors';

describe("an upstream's failure", () => {
  it.each([
    [UpstreamUnavailable, 'crm is unavailable: no reply'],
    [UpstreamContractViolated, 'crm broke its contract: no reply'],
  ])('tells the log who failed, and how (%#)', (Failure, message) => {
    expect(new Failure('crm', 'no reply')).toMatchObject({ upstream: 'crm', message });
  });
});
