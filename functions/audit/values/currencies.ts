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

const signs = new Map<string, string>();

/** Whether the code or sign beside an amount is surely not that of the stated currency. */
export function contradicts(beside: string, stated: string): boolean {
  const [own, other] = [currencyCode(beside), currencyCode(stated)];
  if (own && other) return own !== other;
  const [code, sign] = other ? [other, beside] : [own, stated];
  const common = /[$€£¥]/.exec(sign)?.[0];
  if (!code || !common) return false;
  if (!signs.has(code)) {
    const style = { style: "currency", currency: code, currencyDisplay: "narrowSymbol" } as const;
    signs.set(code, new Intl.NumberFormat("en", style).format(0));
  }
  return !signs.get(code)?.includes(common);
}
