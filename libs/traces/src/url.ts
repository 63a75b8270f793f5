/** Not `new URL`, which throws on what other tools record and rewrites what it accepts. */
export function withoutOrigin(url: string): string {
  const target = url.replace(/^[a-z][a-z\d+.-]*:\/\/[^/?#]*/i, '');
  return target === '' || target.startsWith('?') ? `/${target}` : target;
}

export function splitUrl(url: string): { path: string; query: URLSearchParams } {
  const [, path = '', query = ''] = /^([^?#]*)\??([^#]*)/.exec(withoutOrigin(url)) ?? [];
  const segments = path.split('/').map((segment) => percentDecoded(segment).replaceAll('/', '%2F'));
  return { path: segments.join('/'), query: new URLSearchParams(query) };
}

export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
