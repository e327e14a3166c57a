/** What tells a country from a street, a firm, a person or a province of the same spelling. */

const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

/** Before a country's name, these make it part of a longer name. */
export const LINKS = wordSet(`OF DE DU DES DEL DELLA DI DA DO D LA LE VAN VON AND NEW NUEVO SOUTH
  LITTLE AIR BANK BANCO BANQUE HOTEL MR MRS MS DR ATTN`);
/** These begin a street's name, which then runs to the next comma or number. */
export const STREET_OPENERS = wordSet(`RUE QUAI CHEMIN ALLEE VIA VIALE CORSO PIAZZA CALLE AVENIDA
  AVDA PASEO RUA PRACA UL ULICA JALAN`);
/** These end a street's name, or begin it when no word comes before them. */
export const STREET_WORDS = wordSet(`STREET ROAD RD AVENUE AVE AV LANE DRIVE SQ SQUARE BOULEVARD
  BLVD WAY PLACE PLAZA`);

/** Names that are also a state's or a person's, with what else the address must then have. */
export const DOUBTFUL_NAMES: Readonly<Record<string, RegExp>> = {
  GEORGIA: /TBILISI|BATUMI|KUTAISI|RUSTAVI/,
  JORDAN: /AMMAN|AQABA|IRBID|ZARQA|(?:^|[\n,\d]) *JORDAN/,
  CHAD: /DJAMENA|(?:^|[\n,\d]) *CHAD/,
};
/** The same for the codes of large countries that are also a US state's. */
export const DOUBTFUL_CODES: Readonly<Record<string, RegExp>> = {
  CA: /\b[A-Z]\d[A-Z] ?\d[A-Z]\d\b|\b(?:ON|QC|BC|AB|TORONTO|MONTREAL|VANCOUVER)\b/,
  DE: /\b\d{5} [A-Z]{3}|\b(?:BERLIN|FRANKFURT|HAMBURG|MUNICH|MUENCHEN)\b/,
  IN: /\b\d{3} ?\d{3}\b|\b(?:MUMBAI|DELHI)\b/,
};
/** Codes that, standing alone, are more often a US state or a firm's legal form. */
export const MISLEADING_CODES = wordSet(`AL AR AZ CO GA ID IL KY LA MA MD ME MN MO MS MT NC NE PA SC
  SD TN VA AG AS SA SL`);
/** Codes that are taken on the line of a town. The others are more often a province there. */
export const TOWN_LINE_CODES = wordSet(`AE AT AU BE BR CA CH CN CY CZ DE DK ES FI FR GB GR HK HU IE
  IN IT JP KR LI LU MX MY NL NO NZ PH PL PT RO RU SE SG TH TR TW UA US ZA`);
/** Those of them that are an Italian province too, with how its postcodes begin. */
export const ITALIAN_PROVINCES = wordSet(`AT14 BR72 CH66 CN12 CZ88 FI50 FR03 GR58 KR88 LU55 NO28
  PT51 RO45 TR05`);

/** The letter that older postcodes have for a country, with the postcode's length. */
export const POSTAL_LETTERS: Readonly<Record<string, string>> = {
  A4: "AT",
  B4: "BE",
  D5: "DE",
  F5: "FR",
  I5: "IT",
  L4: "LU",
};
