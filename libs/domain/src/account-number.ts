/** Two letters, two digits, then 11 to 30 letters or digits. It does not check the country or the checksum. */
export const IBAN_SHAPE = /^[A-Za-z]{2}\d{2}[A-Za-z\d]{11,30}$/;

/** Tells text that is meant as an IBAN from an account number. It does not check that the IBAN is valid. */
export function isShapedLikeIban(text: string): boolean {
  return IBAN_SHAPE.test(text);
}

/** Never shaped like an IBAN, so that a payment's target is always clearly one or the other. */
export function isAccountNumber(text: string): boolean {
  return /^[\w-]{1,34}$/.test(text) && !isShapedLikeIban(text);
}
