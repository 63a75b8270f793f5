import { createHmac } from 'node:crypto';
import { misuse } from '@strata/kit/core/misuse';
import type { Header, TraceRequest, WireMessage } from '@strata/traces/internal';
import type { SweepableApp } from '../context/sweepable-app';

type Headers = Record<string, string>;

const SECRET_PREFIX = 'whsec_';

/** A recording holds no credential, so the kit makes new ones. The recorded status says what they were worth. */
export function signedHeaders(
  app: SweepableApp,
  { headers: pairs, body, caller }: WireMessage & Pick<TraceRequest, 'caller'>,
  status: number,
): Headers {
  const headers: Headers = Object.fromEntries(
    pairs.map(([name, value]): Header => [name.toLowerCase(), value]),
  );
  if (status === 401) return headers;

  const { sub = 'test', scope = status === 403 ? '' : everyScope(app) } = caller ?? {};
  if ('authorization' in headers) headers.authorization = `Bearer ${app.issuer.sign({ sub, scope })}`;
  return isWebhook(pairs) ? signedAsWebhook(app, headers, body, app.clock.now()) : headers;
}

function everyScope({ name, scopes }: SweepableApp): string {
  return [...new Set([`${name}:read`, `${name}:write`, ...scopes])].join(' ');
}

export function isWebhook(headers: readonly Header[]): boolean {
  return headers.some(([name, value]) => name.toLowerCase() === 'webhook-signature' && value === 'REDACTED');
}

/** As Standard Webhooks describes. The header may hold several signatures, of which one must be right. */
export function signedAsWebhook(
  { settings }: SweepableApp,
  headers: Headers,
  body: Buffer,
  time: Date,
): Headers {
  const secrets = Object.values(settings).filter(
    (value): value is string => value?.startsWith(SECRET_PREFIX) === true,
  );
  if (secrets.length === 0) {
    throw misuse(
      'The scenario sends a webhook, and the kit cannot sign it.',
      `no setting of the test holds a secret that starts with ${SECRET_PREFIX}.`,
      "give the app's webhook secret in the settings of replayScenarios().",
    );
  }
  const id = headers['webhook-id'] ?? 'msg_replay';
  const timestamp = String(Math.floor(time.getTime() / 1000));
  const signatures = secrets.map((secret) => {
    const hmac = createHmac('sha256', Buffer.from(secret.slice(SECRET_PREFIX.length), 'base64'));
    return `v1,${hmac.update(`${id}.${timestamp}.`).update(body).digest('base64')}`;
  });
  return {
    ...headers,
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': signatures.join(' '),
  };
}
