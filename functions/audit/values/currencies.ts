let codes: ReadonlyMap<string, string> | undefined;

/** The ISO 4217 code that a text spells, in any case. */
export function currencyCode(text: string): string | undefined {
  codes ??= new Map(Intl.supportedValuesOf("currency").map((code) => [code, code]));
  return codes.get(text) ?? codes.get(text.toUpperCase());
}

/** `€`, `US$`, `R$`, and the signs that are letters. Not `¢`, which changes the amount's scale. */
const SIGN =
  /^(?:[A-Z]{0,3}(?![¢￠])\p{Sc}|[Kk]r\.?|S?Fr\.?|Rs\.?|Rp|RM|R|zł|Kč|Ft|lei|TL|円|元)$/u;

export function isCurrency(text: string): boolean {
  return currencyCode(text) !== undefined || SIGN.test(text);
}
