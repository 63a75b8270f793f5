/** Asks a running sandbox for a token with every scope. */
export async function fetchDemoToken(sandboxUrl: string): Promise<string> {
  const body = new URLSearchParams({
    grant_type: 'client_credentials',
    client_id: 'demo',
    client_secret: 'demo',
  });
  const reply = await fetch(`${sandboxUrl}/oauth/token`, { method: 'POST', body });
  if (!reply.ok) throw new Error(`${sandboxUrl} gave no token: ${reply.status} ${await reply.text()}`);
  return ((await reply.json()) as { access_token: string }).access_token;
}
