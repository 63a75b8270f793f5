import { Money } from '@strata/domain';
import { z } from 'zod';

/** Environment variables by name, as in `process.env`. An app's settings are read from them. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** Schemas for environment variables, which are all strings. */
export const setting = {
  wholeNumber: (min: number, max: number): z.ZodType<number, string> =>
    z
      .string()
      .refine(
        (value) => /^\d+$/.test(value) && +value >= min && +value <= max,
        `must be a whole number from ${min} to ${max}`,
      )
      .transform(Number),

  /** The upper bound is about a week, which timers can still count. */
  milliseconds: (): z.ZodType<number, string> => setting.wholeNumber(1, 600_000_000),

  amount: (): z.ZodType<Money, string> =>
    z
      .string()
      .regex(/^\d+(\.\d{1,2})?$/, 'must be an amount such as 10000 or 99.50')
      .transform((value) => Money.of(value)),

  /** Values with commas between them. */
  list: (): z.ZodType<string[], string> =>
    z.string().transform((values) =>
      values
        .split(',')
        .map((value) => value.trim())
        .filter(Boolean),
    ),

  url: (...protocols: string[]): z.ZodType<string, string> =>
    z
      .string()
      .refine(
        (value) => URL.canParse(value) && protocols.includes(new URL(value).protocol.slice(0, -1)),
        `must be a URL that starts with ${protocols.map((protocol) => `${protocol}://`).join(' or ')}`,
      ),
};

export const commonSettings = z.object({
  HOST: z.string().default('127.0.0.1'),
  PORT: setting.wholeNumber(0, 65_535),
  // Longer than the idle timeout of common load balancers, so that they close a connection before we do.
  KEEP_ALIVE_TIMEOUT_MS: setting.milliseconds().default(620_000),
  TRUSTED_PROXIES: setting.wholeNumber(0, 10).default(0),
  CORS_ORIGINS: setting
    .list()
    .refine(
      (origins) => origins.every(isOrigin),
      'must be a comma list of origins such as https://shop.example, in lower case and with no path or last slash',
    )
    .default([]),
  DATABASE_URL: setting.url('postgres', 'postgresql'),
  DATABASE_POOL_SIZE: setting.wholeNumber(1, 1000).default(10),
  DATABASE_TIMEOUT_MS: setting.milliseconds().default(10_000),
  JWT_ISSUER: z.string(),
  JWT_AUDIENCE: z.string(),
  JWT_CLIENTS_WITHOUT_AUD: setting.list().default([]),
  JWT_SUBJECT_CLAIMS: setting
    .list()
    .refine((names) => names.length > 0, 'must be a comma list of claims, such as uid,sub')
    .default(['sub']),
  JWT_SCOPE_CLAIMS: setting.list().optional(),
  JWT_SCOPE_PREFIX: z.string().default(''),
  JWT_CLOCK_SKEW_MS: setting.wholeNumber(0, 300_000).default(30_000),
  JWKS_URL: setting.url('https', 'http'),
  JWKS_GRACE_MS: setting.wholeNumber(0, 86_400_000).default(3_600_000),
  TOKEN_URL: setting.url('https', 'http').optional(),
  LOG_LEVEL: z
    .enum(['info', 'warn', 'error', 'silent'], 'must be info, warn, error or silent')
    .default('info'),
  JOB_INTERVAL_MS: setting.milliseconds().default(1000),
  READINESS_TIMEOUT_MS: setting.milliseconds().default(2000),
  TRACE_DIR: z.string().optional(),
  TRACE_REDACT: setting.list().default([]),
  SHUTDOWN_TIMEOUT_MS: setting.milliseconds().default(25_000),
});

export type CommonSettings = z.output<typeof commonSettings>;

/** Exactly as a browser sends it, since any other spelling would never match. */
function isOrigin(value: string): boolean {
  if (!URL.canParse(value) || value.includes('*')) return false;
  const { protocol, host } = new URL(value);
  return value === `${protocol}//${host}`;
}

/** Reads several groups of settings, so that one message can name every bad one. It never shows a value. */
export function readSettings<Groups extends unknown[]>(
  environment: Environment,
  ...schemas: { [Index in keyof Groups]: z.ZodType<Groups[Index]> }
): Groups {
  // Compose and shells pass an unset variable on as an empty one.
  const set = Object.fromEntries(Object.entries(environment).filter(([, value]) => value));
  const results = schemas.map((schema) =>
    schema.safeParse(set, { error: ({ input }) => (input === undefined ? 'is not set' : undefined) }),
  );

  const issues = results.flatMap(({ error }) => error?.issues ?? []);
  if (issues.length > 0) {
    const lines = issues.map(({ path, message }) => `  ${path.join('.')} ${message}`);
    throw new Error(['These settings are not usable:', ...lines].join('\n'));
  }
  return results.map(({ data }) => data) as Groups;
}
