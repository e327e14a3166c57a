/** A town is no evidence by itself. It only settles a code or a name that could be something else. */
const TOWNS: Readonly<Record<string, string>> = {
  AL: "TIRANA",
  AR: "BUENOS AIRES",
  AT: "WIEN|VIENNA|GRAZ|LINZ|SALZBURG|INNSBRUCK",
  AZ: "BAKU",
  BE: "BRUSSELS?|BRUXELLES|ANTWERP|ANTWERPEN|GENT|LIEGE",
  BG: "SOFIA",
  CA: "TORONTO|MONTREAL|VANCOUVER|OTTAWA|CALGARY",
  CL: "SANTIAGO",
  CO: "BOGOTA|MEDELLIN",
  DE: "BERLIN|FRANKFURT|HAMBURG|MUNICH|MUE?NCHEN|COLOGNE|KOE?LN|DUE?SSELDORF|STUTTGART|BONN",
  GE: "TBILISI|BATUMI|KUTAISI|RUSTAVI",
  HR: "ZAGREB",
  HU: "BUDAPEST",
  ID: "JAKARTA|SURABAYA",
  IL: "TEL AVIV|JERUSALEM|HAIFA",
  IN: "MUMBAI|DELHI|BANGALORE|BENGALURU|CHENNAI|KOLKATA|HYDERABAD|PUNE",
  IS: "REYKJAVIK",
  IT: "ROMA|ROME|MILANO?|TORINO|TURIN|NAPOLI|BOLOGNA|FIRENZE",
  JO: "AMMAN|AQABA|IRBID|ZARQA",
  KR: "SEOUL|BUSAN|INCHEON|DAEGU|GYEONGGI",
  KY: "GRAND CAYMAN",
  LI: "VADUZ",
  LT: "VILNIUS",
  LU: "LUXEMBO?URG",
  MA: "CASABLANCA|RABAT",
  MC: "MONTE CARLO",
  MD: "CHISINAU",
  MF: "MARIGOT",
  MT: "VALLETTA|SLIEMA",
  MY: "KUALA LUMPUR",
  NA: "WINDHOEK",
  NG: "LAGOS|ABUJA",
  NL: "AMSTERDAM|ROTTERDAM|UTRECHT|HAGUE|HAAG|EINDHOVEN",
  NO: "OSLO|BERGEN|STAVANGER|TRONDHEIM",
  PA: "PANAMA",
  PE: "LIMA",
  PH: "MANILA|MAKATI",
  PL: "WARSZAWA|WARSAW|KRAKOW",
  PR: "SAN JUAN",
  PT: "LISBOA|LISBON|PORTO",
  RS: "BELGRADE|BEOGRAD",
  SA: "RIYADH|JEDDAH|DAMMAM",
  SE: "STOCKHOLM|GOTHENBURG|GOE?TEBORG|MALMOE?",
  SH: "JAMESTOWN",
  SI: "LJUBLJANA",
  SK: "BRATISLAVA",
  TD: "N?DJAMENA",
  TN: "TUNIS",
};
const patterns = new Map<string, RegExp>();

/** Whether an address in capitals names one of the country's main towns. */
export function hasTownOf(code: string, address: string): boolean {
  const towns = TOWNS[code];
  if (!towns) return false;
  const pattern = patterns.get(code) ?? new RegExp(`\\b(?:${towns})\\b`);
  patterns.set(code, pattern);
  return pattern.test(address);
}
