import { requestsTo, type Requests } from '../context/requests';
import { sweepableApp, type SweepableApp } from '../context/sweepable-app';
import { Handle } from './handle';

/** A handle on something that listens on a port. */
export class HttpHandle extends Handle {
  get url(): string {
    return String(this.borrowed('url').context.http?.url);
  }

  /** @internal */
  running(use: string): SweepableApp {
    return sweepableApp(this.borrowed(use).context, use);
  }

  /** supertest, with a really signed token that has these scopes. */
  as(...scopes: string[]): Requests {
    return this.withClaims({ scope: scopes.join(' ') });
  }

  /** Like `as`, for another caller or a token that is wrong in some way: `{ aud: 'other', scope }`. */
  withClaims(claims: Readonly<Record<string, unknown>>): Requests {
    const { context, test } = this.borrowed('as()');
    return requestsTo(context, test, context.issuer.sign(claims));
  }

  /** supertest, with no token. */
  anonymous(): Requests {
    const { context, test } = this.borrowed('anonymous()');
    return requestsTo(context, test, undefined);
  }
}
