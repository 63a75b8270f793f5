import { join } from 'node:path';
import { changedApi, fullContext } from '@strata/testing';
import { bankApp } from '../src/app';

describe('the API of bank', () => {
  const app = fullContext(bankApp);

  it('is the one in openapi.json', () => {
    expect(changedApi(app, join(__dirname, '../openapi.json'))).toEqual([]);
  });
});
