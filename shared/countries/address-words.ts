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

/** With `OF`, these make a country's official name. */
export const TITLES = wordSet("REPUBLIC KINGDOM STATE DUCHY PRINCIPALITY SULTANATE COMMONWEALTH");
/** A line that goes on with a person or a firm. */
export const ADDRESSEE = /^ *(?:C\/O|ATTN|ATTENTION|MRS?|MS)\b[^,\d]*$/;
/** The end of an address in the United States, where many towns have a country's name. */
export const STATE_AND_ZIP = /\b(?:[A-Z]{2}|NEW YORK),? \d{5}(?:-\d{4})?$/;
/** A British or Canadian postcode, whose letters would pass for words. */
export const LETTERED_POSTCODE = / (?:[A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z]{2}|[A-Z]\d[A-Z] ?\d[A-Z]\d)$/;

/** Names that need one of the country's towns: they are also a state's, a village's or shared. */
export const SHARED_NAMES: ReadonlySet<string> = new Set(
  "GEORGIA,KOREA,ST MARTIN,SAINT MARTIN,ST HELENA,SAINT HELENA".split(","),
);
/** Names that need one after another word, where they are more often a person's. */
export const PERSONAL_NAMES = wordSet("JORDAN CHAD HOLLAND");

/** Codes of large countries that are also a US state's, with the postcodes that settle it. */
export const DOUBTFUL_CODES: Readonly<Record<string, RegExp>> = {
  CA: /\b[A-Z]\d[A-Z] ?\d[A-Z]\d\b|\b(?:ON|QC|BC|AB)\b/,
  DE: /\b\d{5} [A-Z]{3}/,
  IN: /\b\d{3} ?\d{3}\b/,
};
/** Codes that, standing alone, are more often a state, a firm's legal form or "not available". */
export const MISLEADING_CODES = wordSet(`AL AR AZ CO GA ID IL KY LA MA MD ME MN MO MS MT NC NE PA SC
  SD TN VA PR RS AG AS SA SL NA TO`);
/** Codes that are also words, names or legal forms, and so need a comma, postcode or known town. */
export const WORD_CODES = wordSet("AT BD BE HU IT LI LU MY NG NO OM PH PL PT SE UG");
/** Codes that are taken on the line of a town. The others are more often a province there. */
export const TOWN_LINE_CODES =
  wordSet(`AE AT AU BD BE BH BR CA CH CN CY CZ DE DK DZ EE EG ES FI FR GB
  GH GR HK HU IE IN IT JO JP KE KR KW KZ LB LI LK LU LV MU MX MY NG NL NO NZ OM PH PK PL PT QA RO RU
  SE SG TH TR TW TZ UA UG US UZ VN ZA ZW`);
/** A town before the code of its own canton or province. */
export const TOWN_AND_PROVINCE = new RegExp(
  `\\b(?:${`BERNE? BE, BIEL BE, BIENNE BE, THUN BE, LUZERN LU, LUCERNE LU, FRIBOURG FR, GALLEN SG,
    CHUR GR, DAVOS GR, MORITZ GR, SCHAFFHAUSEN SH, GENEVE GE, GENEVA GE, BASEL BS, JOHN'?S NL,
    ASTI AT, BRINDISI BR, CHIETI CH, CUNEO CN, CATANZARO CZ, FIRENZE FI, FROSINONE FR, GROSSETO GR,
    LIVORNO LI, LUCCA LU, NOVARA NO, PISTOIA PT, ROVIGO RO, TERNI TR, VITORIA ES`
    .split(/,\s+/)
    .map((pair) => pair.replace(" ", "\\W+"))
    .join("|")})\\W*$`,
);
/** Codes that are an Italian province too, with how its postcodes begin. */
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
