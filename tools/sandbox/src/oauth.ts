import { unescape } from 'node:querystring';
import cors from 'cors';
import { Router, urlencoded, type ErrorRequestHandler, type Request, type RequestHandler } from 'express';
import { z } from 'zod';
import { claimsAsJson, CLIENTS, type Claims } from './claims';
import { parse, Refusal } from './errors';
import { TOKEN_LIFETIME_SECONDS, type Issuer } from './issuer';

const API_KEY = 'demo';

const tokenForm = z.object({
  grant_type: z.string('send it in a form, as client_credentials'),
  client_id: z.string().optional(),
  client_secret: z.string().optional(),
  scope: z.string().default(''),
  claims: claimsAsJson.optional(),
});

/** Any origin may ask for a token, since the apps' try-it pages are on other ports. */
export function oauthRoutes(
  issuer: Issuer,
  knownScopes: () => Promise<string[]>,
  claimsByClient: Readonly<Record<string, Claims>> = {},
): Router {
  return Router()
    .get('/.well-known/jwks.json', (_request, response) => response.json(issuer.jwks))
    .all('/oauth/token', cors())
    .post('/oauth/token', urlencoded(), async (request, response) => {
      const form = parse(tokenForm, request.body);
      if (form.grant_type !== 'client_credentials') {
        throw new Refusal(400, 'UNSUPPORTED_GRANT_TYPE', 'The only grant_type is client_credentials.');
      }
      const [id = '', secret] = basicCredentials(request) ?? [form.client_id, form.client_secret];
      if (!CLIENTS.includes(id) || secret !== id) {
        throw new Refusal(
          401,
          'INVALID_CLIENT',
          'The client id or secret is wrong. Both are "demo", or both "demo2".',
        );
      }
      const scope = grantedScopes(form.scope, await knownScopes()).join(' ');
      response.set('Cache-Control', 'no-store').json({
        access_token: await issuer.sign(id, scope, { ...claimsByClient[id], ...form.claims }),
        token_type: 'Bearer',
        expires_in: TOKEN_LIFETIME_SECONDS,
        scope,
      });
    })
    .use('/oauth/token', answerOAuthError);
}

export function requireTokenOrKey(issuer: Issuer): RequestHandler {
  return async (request, response, next) => {
    if (request.get('X-Api-Key') === API_KEY) return next();
    const token = /^Bearer +(\S+)$/i.exec(request.get('Authorization') ?? '')?.[1];
    if (token && (await issuer.accepts(token))) return next();
    response.set('WWW-Authenticate', 'Bearer');
    throw new Refusal(
      401,
      'UNAUTHENTICATED',
      'Send a valid bearer token from POST /oauth/token, or X-Api-Key: demo.',
    );
  };
}

/** OAuth clients read `error`. The sandbox's own two fields are there as well. */
const answerOAuthError: ErrorRequestHandler = (error: unknown, _request, response, next) => {
  if (!(error instanceof Refusal)) return next(error);
  const { status, code, message } = error;
  response.status(status).json({ code, message, error: code.toLowerCase(), error_description: message });
};

function basicCredentials(request: Request): string[] | undefined {
  const encoded = /^Basic +(\S+)$/i.exec(request.get('Authorization') ?? '')?.[1];
  return encoded ? Buffer.from(encoded, 'base64').toString().split(/:(.*)/s, 2).map(unescape) : undefined;
}

function grantedScopes(requested: string, known: string[]): string[] {
  const asked = [...new Set(requested.split(' ').filter(Boolean))];
  const unknown = asked.filter((scope) => !known.includes(scope));
  if (unknown.length > 0) {
    throw new Refusal(
      400,
      'INVALID_SCOPE',
      `Unknown scope: ${unknown.join(' ')}. Known: ${known.join(' ')}.`,
    );
  }
  return asked.length > 0 ? asked : known;
}
