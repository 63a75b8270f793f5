import { bankApp } from '@apps/bank/src/app';
import type { Environment } from '@strata/app';
import { fetchDemoToken, startSandbox } from '@strata/sandbox';
import { fullContext } from '@strata/testing';

const FIELDS = ['URL', 'TOKEN_URL', 'CLIENT_ID', 'CLIENT_SECRET', 'SCOPE'];

/** `CONTRACT_CRM_URL` and its siblings aim a contract suite at a deployed service. */
export function deployed(prefix: string): Environment | undefined {
  if (!process.env[`CONTRACT_${prefix}_URL`]) return undefined;
  return Object.fromEntries(
    FIELDS.map((field) => [`${prefix}_${field}`, process.env[`CONTRACT_${prefix}_${field}`]]),
  );
}

/** The real sandbox, for one describe. */
export function runningSandbox() {
  let sandbox: Awaited<ReturnType<typeof startSandbox>>;
  beforeAll(async () => {
    sandbox = await startSandbox();
  });
  afterAll(() => sandbox.stop());

  const credentials = (prefix: string) => ({
    [`${prefix}_TOKEN_URL`]: `${sandbox.url}/oauth/token`,
    [`${prefix}_CLIENT_ID`]: 'demo',
    [`${prefix}_CLIENT_SECRET`]: 'demo',
  });

  return {
    url: () => sandbox.url,
    credentials,
    settings: (prefix: string) => ({ [`${prefix}_URL`]: sandbox.url, ...credentials(prefix) }),
    async payouts(): Promise<{ amount: string; iban: string; reference: string }[]> {
      const token = await fetchDemoToken(sandbox.url);
      const reply = await fetch(`${sandbox.url}/api/payments`, {
        headers: { Authorization: `Bearer ${token}` },
      });
      return ((await reply.json()) as { items: never[] }).items;
    },
  };
}

/** Settings for an upstream that the sandbox plays, unless the environment names a deployed one. */
export function sandboxOrDeployed(prefix: string) {
  const sandbox = runningSandbox();
  return () => deployed(prefix) ?? sandbox.settings(prefix);
}

/** The same for the bank. The app that is started here trusts the kit's issuer, as the client does. */
export function bankOrDeployed() {
  const bank = fullContext(bankApp);
  return () => deployed('BANK') ?? { BANK_URL: bank.url };
}
