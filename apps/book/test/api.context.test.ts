import { join } from 'node:path';
import { changedApi, fullContext } from '@strata/testing';
import { bookApp } from '../src/app';

describe('the API of book', () => {
  const app = fullContext(bookApp);

  it('is the one in openapi.json', () => {
    expect(changedApi(app, join(__dirname, '../openapi.json'))).toEqual([]);
  });
});
