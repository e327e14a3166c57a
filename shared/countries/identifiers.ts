import { isCountryCode } from "./names.ts";

/** The countries that have IBANs, by their length. */
const IBAN_COUNTRIES: Readonly<Record<number, string>> = {
  15: "NO",
  16: "BE",
  18: "DK FI FK FO GL NL SD",
  19: "MK SI",
  20: "AT BA EE KZ LT LU MN XK",
  21: "CH HR LI LV",
  22: "BG BH CR DE GB GE IE ME RS VA",
  23: "AE GI IL IQ OM SO TL",
  24: "AD CZ ES MD PK RO SA SE SK TN VG",
  25: "LY PT ST",
  26: "IS TR",
  27: "BI DJ FR GR IT MC MR SM",
  28: "AL AZ BY CY DO GT HN HU LB NI PL SV",
  29: "BR EG PS QA UA",
  30: "JO KW MU YE",
  31: "MT SC",
  32: "LC",
  33: "RU",
};

export function bicCountry(bic: string): string | undefined {
  const country = /^[A-Z0-9]{4}([A-Z]{2})[A-Z0-9]{2}(?:[A-Z0-9]{3})?$/.exec(bic)?.[1];
  return country && isCountryCode(country) ? country : undefined;
}

/** The country of an account that is an IBAN of the right length and check digits. */
export function ibanCountry(account: string): string | undefined {
  if (!/^[A-Z]{2} ?\d\d[A-Z0-9 ]+$/.test(account)) return undefined;
  const iban = account.replaceAll(" ", "");
  const country = iban.slice(0, 2);
  if (!IBAN_COUNTRIES[iban.length]?.includes(country)) return undefined;
  // ISO 7064: with its first four characters last and A to Z as 10 to 35, it leaves 1 over 97.
  let remainder = 0;
  for (let at = 0; at < iban.length; at++) {
    const code = iban.charCodeAt((at + 4) % iban.length);
    remainder = (code < 65 ? remainder * 10 + code - 48 : remainder * 100 + code - 55) % 97;
  }
  return remainder === 1 ? country : undefined;
}
