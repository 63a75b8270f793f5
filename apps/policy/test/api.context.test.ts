import { join } from 'node:path';
import { changedApi, fullContext } from '@strata/testing';
import { policyApp } from '../src/app';

describe('the API of policy', () => {
  const app = fullContext(policyApp);

  it('is the one in openapi.json', () => {
    expect(changedApi(app, join(__dirname, '../openapi.json'))).toEqual([]);
  });
});
