import { pageOut, pageQuery, route, type Controller } from '@strata/web';
import { inject, injectable } from 'inversify';
import { AccountService } from '../application/account-service';
import { accountOut, accountPath, entryOut, newAccountIn } from './account-schemas';

@injectable()
export class AccountController implements Controller {
  constructor(@inject(AccountService) private readonly accounts: AccountService) {}

  readonly routes = [
    route({
      method: 'post',
      path: '/accounts',
      summary: 'Open an account',
      body: newAccountIn,
      replies: { 201: accountOut },
      refusals: { ACCOUNT_EXISTS: 409 },
      handle: async ({ body }) => ({
        status: 201,
        body: await this.accounts.open(body),
        location: `/accounts/${body.number}`,
      }),
    }),

    route({
      method: 'get',
      path: '/accounts',
      summary: 'List accounts',
      query: pageQuery,
      replies: { 200: pageOut(accountOut) },
      handle: async ({ query }) => ({ status: 200, body: await this.accounts.list(query) }),
    }),

    route({
      method: 'get',
      path: '/accounts/{number}',
      summary: 'Read an account',
      params: accountPath,
      replies: { 200: accountOut },
      refusals: { ACCOUNT_NOT_FOUND: 404 },
      handle: async ({ params }) => ({ status: 200, body: await this.accounts.get(params.number) }),
    }),

    route({
      method: 'get',
      path: '/accounts/{number}/entries',
      summary: "List an account's entries, oldest first",
      params: accountPath,
      query: pageQuery,
      replies: { 200: pageOut(entryOut) },
      refusals: { ACCOUNT_NOT_FOUND: 404 },
      handle: async ({ params, query }) => ({
        status: 200,
        body: await this.accounts.entries(params.number, query),
      }),
    }),
  ];
}
