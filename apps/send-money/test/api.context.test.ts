import { join } from 'node:path';
import { changedApi, fullContext } from '@strata/testing';
import { sendMoneyApp } from '../src/app';

describe('the API of send-money', () => {
  const app = fullContext(sendMoneyApp);

  it('is the one in openapi.json', () => {
    expect(changedApi(app, join(__dirname, '../openapi.json'))).toEqual([]);
  });
});
