import { fullContext } from '@strata/testing';
import fc from 'fast-check';
import { bankApp } from '../src/app';
import { driverOf } from './support/driver';
import { expectForAll } from './support/for-all';
import { BankModel } from './support/model';
import { anyOperation } from './support/operations';

describe('the bank', () => {
  const bank = driverOf(fullContext(bankApp));

  it('answers any operations as its model does, and ends with the same books', async () => {
    await expectForAll(fc.array(anyOperation, { maxLength: 30, size: 'max' }), 12, async (operations) => {
      const model = new BankModel();
      await bank.arrange();

      for (const operation of operations)
        expect({ answer: await bank.answer(operation) }).toMatchObject({ answer: model.answer(operation) });

      expect(await bank.books()).toEqual(model.books());
    });
  });
});
