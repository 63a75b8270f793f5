import { fullContext } from '@strata/testing';
import fc from 'fast-check';
import { sendMoneyApp } from '../src/app';
import { driverOf } from './support/driver';
import { expectForAll } from './support/for-all';
import { PaymentsModel } from './support/model';
import { anyOperation } from './support/operations';
import { outsideOf, settings } from './support/outside';

describe('send-money', () => {
  const app = fullContext(sendMoneyApp, { settings });
  const { arrange, answer, sent } = driverOf(app);
  const { states } = outsideOf(app);

  it('answers any operations as its model does, and makes the same calls', async () => {
    await expectForAll(fc.array(anyOperation, { maxLength: 30, size: 'max' }), 12, async (operations) => {
      const model = new PaymentsModel();
      await arrange();

      for (const operation of operations) {
        expect(await answer(operation)).toEqual(model.answer(operation));
        expect(sent()).toEqual(model.calls.toSorted());
      }

      expect(await states()).toEqual(model.states());
    });
  });
});
