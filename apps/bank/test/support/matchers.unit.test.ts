import { anAccount } from './builders';
import './matchers';

describe('toHaveBalance', () => {
  it.each([
    ['70', 'Expected account 1 to have a balance of 70, but it has 100.00: 30.00 too much.'],
    ['100.01', 'Expected account 1 to have a balance of 100.01, but it has 100.00: 0.01 too little.'],
  ])('says how far the balance is from %s', (amount, message) => {
    expect(() => expect(anAccount({ balance: '100' })).toHaveBalance(amount)).toThrow(message);
  });

  it('fails for a missing account, also when negated', () => {
    expect(() => expect(undefined).not.toHaveBalance('1')).toThrow('there is no account');
  });
});
