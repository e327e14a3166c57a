let codes: ReadonlySet<string> | undefined;

/** Whether ISO 4217 has the code, which is in capitals. */
function isCurrencyCode(text: string): boolean {
  codes ??= new Set(Intl.supportedValuesOf("currency"));
  return codes.has(text);
}

/** `€`, `US$`, `R$`, and the signs that are letters. Not `¢`, which changes the amount's scale. */
const SIGN =
  /^(?:[A-Z]{0,3}(?![¢￠])\p{Sc}|[Kk]r\.?|S?Fr\.?|Rs\.?|Rp|RM|R|zł|Kč|Ft|lei|TL|円|元)$/u;

export function isCurrency(text: string): boolean {
  return isCurrencyCode(text) || SIGN.test(text) || isCurrencyCode(text.toUpperCase());
}
