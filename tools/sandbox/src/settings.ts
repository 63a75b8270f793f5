import { z } from 'zod';
import { claimsByClientAsJson } from './claims';
import { describeIssues } from './errors';
import type { AppLink } from './front-page';
import type { SandboxOptions } from './sandbox';

const APP_ENTRY = /^([\w.-]+)=(https?:\/\/\S+)$/;

const appList = z
  .string()
  .transform((list) => list.split(/\s*,\s*/).filter(Boolean))
  .refine((entries) => entries.every((entry) => APP_ENTRY.test(entry)), 'must be a comma list of name=url')
  .transform((entries) => entries.map(toLink))
  .optional();

const settings = z.object({
  HOST: z.string().optional(),
  PORT: z
    .string()
    .refine((text) => /^\d+$/.test(text) && Number(text) <= 65535, 'must be a port, from 0 to 65535')
    .transform(Number)
    .default(3000),
  SANDBOX_ISSUER: z.string().optional(),
  JWT_SUBJECT_CLAIMS: z.string().optional(),
  SANDBOX_CLAIMS: claimsByClientAsJson.optional(),
  SANDBOX_APPS: appList,
  SANDBOX_APPS_INSIDE: appList,
  SANDBOX_PAYMENTS_FILE: z.string().optional(),
});

/** An empty variable counts as unset, but an empty SANDBOX_APPS means no apps. One error names every bad one. */
export function optionsFrom(env: NodeJS.ProcessEnv): SandboxOptions {
  const result = settings.safeParse({
    ...Object.fromEntries(Object.entries(env).filter(([, value]) => value)),
    SANDBOX_APPS: env.SANDBOX_APPS,
  });
  if (!result.success) throw new Error(`Bad settings. ${describeIssues(result.error)}`);
  const { HOST, PORT, SANDBOX_ISSUER, SANDBOX_APPS, SANDBOX_APPS_INSIDE, SANDBOX_PAYMENTS_FILE } =
    result.data;
  return {
    host: HOST,
    port: PORT,
    issuer: SANDBOX_ISSUER,
    subjectClaims: result.data.JWT_SUBJECT_CLAIMS?.match(/[^\s,]+/g) ?? undefined,
    claims: result.data.SANDBOX_CLAIMS,
    apps: SANDBOX_APPS,
    appsInside: SANDBOX_APPS_INSIDE ?? SANDBOX_APPS,
    paymentsFile: SANDBOX_PAYMENTS_FILE,
  };
}

function toLink(entry: string): AppLink {
  const [, name = '', url = ''] = APP_ENTRY.exec(entry) ?? [];
  return { name, url };
}
