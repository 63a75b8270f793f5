export interface AppLink {
  name: string;
  url: string;
}

export function frontPage(apps: readonly AppLink[], more = ''): string {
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
${more}</html>
`;
}

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
