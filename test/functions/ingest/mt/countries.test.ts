import { describe, expect, it } from "vitest";
import { field } from "./support.ts";

function country(tag, text) {
  const { country_code, country_source } = field(tag, text.replaceAll("|", "\n"));
  return country_code && `${country_code} ${country_source}`;
}

describe("a party's country", () => {
  it.each([
    ["59F", "/DE89370400440532013000|1/A|2/FRANCE|3/GB/LEEDS", "GB structured"],
    ["50F", "CCPT/RU/123|1/A|3/SG", "SG structured"],
    ["50F", "CCPT/RU/123|1/A|4/19700101|5/FR/LYON", undefined],
    ["95C", ":PSET//BE", "BE structured"],
    ["59", "/DE89370400440532013000|A|LYON|FRANCE", "FR address"],
    ["52A", "/DE89370400440532013000|VECHNL2U", "NL bic"],
    ["95P", ":PSET//VECHNL2U", "NL bic"],
    ["52A", "ABCDABAB", undefined],
    ["57J", "/ABIC/VECHNL2U|/NAME/BANK OF CHINA", "NL bic"],
    ["57J", "/NAME/A|/CITY/OSLO, NORWAY", "NO address"],
    ["59", "/DE89 3704 0044 0532 0130 00|A", "DE iban"],
    ["59", "DE89370400440532013000|A", "DE iban"],
    ["59", "/DE88370400440532013000|A", undefined],
    ["59", "/US64SVBKUS6S3300958879|A", undefined],
  ])("of :%s:%s is %s", (tag, text, expected) => {
    expect(country(tag, text)).toBe(expected);
  });

  it.each([
    ["TOKYO STREET  | Manila |Philippines", "PH"],
    ["FRANKFURT GERMANY", "DE"],
    ["12 HIGH ST LONDON UNITED KINGDOM.", "GB"],
    ["Wien, Österreich", "AT"],
    ["ABIDJAN|CÔTE D'IVOIRE", "CI"],
    ["SEOUL|KOREA, REPUBLIC OF", "KR"],
    ["PORT MORESBY PAPUA NEW GUINEA", "PG"],
    ["BELFAST NORTHERN IRELAND", "GB"],
    ["JUBA, SOUTH SUDAN", "SS"],
    ["1 RAFFLES PLACE|SINGAPORE 048624", "SG"],
    ["1 RAFFLES PLACE SINGAPORE", "SG"],
    ["SWEDEN|TEL 0812345", "SE"],
    ["TBILISI, GEORGIA", "GE"],
    ["NEW YORK NY 10013 US", "US"],
    ["LOS ANGELES, CA, US", "US"],
    ["LONDON UK", "GB"],
    ["10115 BERLIN DE", "DE"],
    ["TORONTO ON|CA", "CA"],
    ["00100 HELSINKI FI", "FI"],
    ["ZURICH|CH", "CH"],
    ["CH/3006 Zurich", "CH"],
    ["CH-3006 BERN", "CH"],
    ["CH 3006 BERN", "CH"],
    ["D-66787 WADGASSEN", "DE"],
    ["SE-111 22 STOCKHOLM", "SE"],
    ["ZURICH CH", "CH"],
    ["BERLIN DE", "DE"],
    ["LAGOS, NG", "NG"],
    ["TEL AVIV, IL", "IL"],
    ["JAKARTA|ID", "ID"],
    ["SEOUL 06164 KOREA", "KR"],
    ["AMSTERDAM HOLLAND", "NL"],
    ["ISTANBUL REPUBLIC OF TURKEY", "TR"],
    ["GRAND DUCHY OF LUXEMBOURG", "LU"],
    ["TRINIDAD & TOBAGO", "TT"],
    ["VIRGIN ISLANDS, U.S.", "VI"],
    ["LONDON, UNITED KINGDOM, E14 5AB", "GB"],
    ["TORONTO ON CANADA M5H 2N2", "CA"],
  ])("is named by the address %s", (address, code) => {
    expect(country("59", `A NAME|${address}`)).toBe(`${code} address`);
  });

  it.each([
    "BANK OF CHINA",
    "FRANCE|1 HIGH STREET",
    "A|C/O BANK OF IRELAND",
    "A|9 CHINA STREET",
    "A|12 RUE DE FRANCE",
    "A|AVENIDA REPUBLICA ARGENTINA",
    "A|CALLE MEXICO 1200",
    "A|VIA ITALIA 4",
    "A|CANADA SQUARE|LONDON",
    "A|TRADING COMPANY GERMANY|1 HIGH STREET",
    "A|MICHAEL JORDAN",
    "A|ATLANTA, GEORGIA",
    "A|SANTA FE, NEW MEXICO",
    "A|NEWARK NEW JERSEY 07102",
    "A|SYDNEY NEW SOUTH WALES",
    "A|LOS ANGELES, CA",
    "A|SAN JOSE CA 95112",
    "A|WILMINGTON, DE",
    "A|CHICAGO|IL",
    "A|10100 TORINO TO",
    "A|50123 FIRENZE FI",
    "A|12 AVENUE MAROC",
    "A|HOLDING SA",
    "A|1200 MAIN ST SE",
    "A|PO 1234 TOWN",
    "A|NO 1200 MAIN ROAD",
    "A|JAMAICA|NY 11430",
    "A|37550 SAINT MARTIN",
    "A|KOREA",
    "A|TOM HOLLAND",
    "A|WEI LI",
    "A|C/O SIEMENS CHINA",
    "A|ATTN: ANNA ISRAEL",
    "A|MS/JANE DOE",
    "A|3000 BERN BE",
    "A|9000 ST. GALLEN SG",
    "A|CURITIBA|PR",
    "A|AMSTERDAM 1012 CH",
    "A|FLOOR 5TH",
    "A|NA",
    "12345678|AIR CARGO FRANCE",
  ])("is not named by %s", (text) => {
    expect(country("59", text)).toBeUndefined();
  });
});
