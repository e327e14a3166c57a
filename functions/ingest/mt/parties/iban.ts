import { readTable } from "../notation.ts";

/** The countries that have IBANs, with their length. */
const LENGTHS = readTable(`
NO = 15
BE = 16
DK FI FK FO GL NL SD = 18
MK SI = 19
AT BA EE KZ LT LU MN XK = 20
CH HR LI LV = 21
BG BH CR DE GB GE IE ME RS VA = 22
AE GI IL IQ OM SO TL = 23
AD CZ ES MD PK RO SA SE SK TN VG = 24
LY PT ST = 25
IS TR = 26
BI DJ FR GR IT MC MR SM = 27
AL AZ BY CY DO GT HN HU LB NI PL SV = 28
BR EG PS QA UA = 29
JO KW MU YE = 30
MT SC = 31
LC = 32
RU = 33
`);

/** The country of an account that is an IBAN of the right length and check digits. */
export function ibanCountry(account: string): string | undefined {
  const country = account.slice(0, 2);
  const length = LENGTHS.get(country);
  if (!length) return undefined;
  const iban = account.replaceAll(" ", "");
  if (iban.length !== Number(length) || !/^..\d\d[A-Z0-9]+$/.test(iban)) return undefined;
  // ISO 7064: with its first four characters last and A to Z as 10 to 35, it leaves 1 over 97.
  let remainder = 0;
  for (let at = 0; at < iban.length; at++) {
    const code = iban.charCodeAt((at + 4) % iban.length);
    remainder = (code < 65 ? remainder * 10 + code - 48 : remainder * 100 + code - 55) % 97;
  }
  return remainder === 1 ? country : undefined;
}
