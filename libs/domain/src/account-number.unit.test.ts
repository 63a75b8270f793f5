import { isAccountNumber } from './account-number';

describe('an account number', () => {
  it.each([
    '1',
    'Savings_2-b',
    '7'.repeat(34),
    `DE89${'0'.repeat(10)}`,
    `1DE89${'0'.repeat(11)}`,
    `DE89${'0'.repeat(11)}-`,
  ])('may be %s', (text) => {
    expect(isAccountNumber(text)).toBe(true);
  });

  it.each(['', '7'.repeat(35), 'a b', 'ä', '1\n', `DE89${'0'.repeat(11)}`, `de89${'a'.repeat(30)}`])(
    'may not be %j',
    (text) => {
      expect(isAccountNumber(text)).toBe(false);
    },
  );
});
