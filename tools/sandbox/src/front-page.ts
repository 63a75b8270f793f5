export interface AppLink {
  name: string;
  url: string;
}

const DEMO_UPSTREAMS = `<h2>The outside world</h2>
<p>This program stands in for other companies' systems. All under <code>/api</code> needs a bearer token,
or <code>X-Api-Key: demo</code>.</p>
<ul>
<li><code>POST /oauth/token</code> issues tokens for client credentials.</li>
<li><code>GET /api/customers/{id}</code> knows 42, a VIP, and 7.</li>
<li><code>POST /api/payments</code> pays out, but declines GB33BUKB20201555555555. <code>GET</code> lists the payouts.</li>
<li><code>GET /api/books?author=</code> has two pages of Jane Austen. For Mary Shelley it is busy on every other call.</li>
</ul>
`;

export function frontPage(apps: readonly AppLink[], demo: boolean): string {
  const links = apps.map(
    ({ name, url }) => `<li><a href="${escape(url.replace(/\/$/, ''))}/docs">${escape(name)}</a></li>`,
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Strata sandbox</title>
<style>body { font: 1rem/1.5 system-ui; max-width: 44rem; margin: 2rem auto; padding: 0 1rem }</style>
<h1>Strata sandbox</h1>
<p>Open an app, press Authorize, and enter <code>demo</code> as the client id and the secret.
To be a second caller, enter <code>demo2</code> for both.</p>
<ul>${links.join('')}</ul>
${demo ? DEMO_UPSTREAMS : ''}</html>
`;
}

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
