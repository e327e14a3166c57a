import type { Random } from "./random.ts";
import { cents, ibanOf, uetr } from "./values.ts";

/** `code` and `digits` make up an IBAN's account part. */
const PLACES = [
  { name: "GERMANY", town: "28195 BREMEN", bic: "WESRDEHB", code: "29070051", digits: 10 },
  { name: "SWITZERLAND", town: "6003 LUZERN", bic: "PILACHLU", code: "08412", digits: 12 },
  { name: "UNITED KINGDOM", town: "LEEDS", bic: "AIREGB2L", code: "AIRE402715", digits: 8 },
  { name: "NETHERLANDS", town: "UTRECHT", bic: "VECHNL2U", code: "VECH", digits: 10 },
  { name: "AUSTRIA", town: "8010 GRAZ", bic: "MURBAT2G", code: "38460", digits: 11 },
] as const;
const NAMES = ["ALDER", "BRUECKNER", "CALLOWAY", "DUNMORE", "ECKHART", "FENWICK", "GRUENWALD"];
const TRADES = ["TEXTILES", "LOGISTICS", "AND SONS", "INSTRUMENTS", "FOODS", "MARINE SUPPLY"];
const STREETS = ["MILL LANE", "HAFENSTRASSE", "KANAALWEG", "STATION ROAD", "LINDENALLEE"];
const CURRENCIES = ["EUR", "EUR", "EUR", "USD", "GBP", "CHF"];
const SECURITIES = ["XS0000000009\nALDER TEXTILES 3.5 PCT 2031", "XS0000000017\nFENWICK FOODS ORD"];

/** What the parts of one message have in common. */
interface Draft {
  readonly random: Random;
  readonly id: string;
  /** YYMMDD */
  readonly date: string;
  readonly currency: string;
}

interface Kind {
  readonly type: string;
  readonly write: (draft: Draft) => string[];
  /** The tags of block 3 before the UETR, for a type that has one. */
  readonly tracked?: string;
}

const KINDS: readonly Kind[] = [
  { type: "103", write: customerTransfer, tracked: "" },
  { type: "103", write: customerTransfer, tracked: "" },
  { type: "103", write: customerTransfer, tracked: "{111:001}" },
  { type: "202", write: institutionTransfer, tracked: "" },
  { type: "202", write: cover, tracked: "{119:COV}" },
  { type: "101", write: transferRequest },
  { type: "900", write: confirmation },
  { type: "910", write: (draft) => [...confirmation(draft), customer(draft.random, "50")] },
  { type: "940", write: statement },
  { type: "541", write: (draft) => settlement(draft, "DEAG") },
  { type: "543", write: (draft) => settlement(draft, "REAG") },
];

/** One invented FIN message. Each serial gives another. */
export function generateMt(random: Random, serial: number): string {
  const { type, write, tracked } = random.pick(KINDS);
  const id = `WH${String(serial).padStart(10, "0")}`;
  const day = new Date(Date.UTC(2026, 0, random.int(1, 90)));
  const date = day.toISOString().slice(2, 10).replaceAll("-", "");
  const fields = write({ random, id, date, currency: random.pick(CURRENCIES) });
  const time = `${random.int(10, 17)}${random.int(10, 59)}`;
  const application = random.chance(0.5)
    ? `I${type}${bank(random)}XXXXN`
    : `O${type}${time}${date}${bank(random)}AXXX${random.digits(10)}${date}${time}N`;
  const user = tracked === undefined ? "" : `{3:${tracked}{121:${uetr(random)}}}`;
  const headers = `{1:F01${bank(random)}AXXX${random.digits(10)}}{2:${application}}${user}`;
  return `${headers}{4:\n${fields.join("\n")}\n-}`;
}

function customerTransfer(draft: Draft): string[] {
  const { random, id } = draft;
  return [
    `:20:${id}`,
    ":23B:CRED",
    valueDateAndAmount(draft),
    customer(random, "50"),
    `:57A:${bank(random)}`,
    customer(random, "59"),
    `:70:/INV/${random.digits(7)}`,
    `:71A:${random.pick(["SHA", "SHA", "OUR"])}`,
  ];
}

function institutionTransfer(draft: Draft): string[] {
  return [...references(draft), valueDateAndAmount(draft), `:58A:${bank(draft.random)}`];
}

function cover(draft: Draft): string[] {
  const { random } = draft;
  return [...institutionTransfer(draft), customer(random, "50"), customer(random, "59")];
}

function transferRequest({ random, id, date, currency }: Draft): string[] {
  const transfers = Array.from({ length: random.int(1, 4) }, (_, index) => [
    `:21:${id}-${index + 1}`,
    `:32B:${currency}${money(cents(random))}`,
    customer(random, "59"),
    ":71A:SHA",
  ]);
  const debtor = customer(random, "50").replace(":50K:", ":50H:");
  return [`:20:${id}`, ":28D:1/1", debtor, `:30:${date}`, ...transfers.flat()];
}

function confirmation(draft: Draft): string[] {
  return [...references(draft), `:25:${iban(draft.random)}`, valueDateAndAmount(draft)];
}

function statement({ random, id, date, currency }: Draft): string[] {
  const balance = (sum: number): string => `${mark(sum)}${date}${currency}${money(sum)}`;
  const opening = cents(random);
  const entries = Array.from(
    { length: random.int(1, 6) },
    () => cents(random) * random.pick([1, -1]),
  );
  return [
    `:20:${id}`,
    `:25:${iban(random)}`,
    `:28C:${random.int(1, 365)}/1`,
    `:60F:${balance(opening)}`,
    ...entries.flatMap((sum) => [
      `:61:${date}${date.slice(2)}${mark(sum)}${money(sum)}NTRFNONREF//${random.digits(10)}`,
      `:86:${firm(random)}\nINVOICE ${random.digits(7)}`,
    ]),
    `:62F:${balance(entries.reduce((sum, entry) => sum + entry, opening))}`,
  ];
}

function settlement({ random, id, date, currency }: Draft, agent: string): string[] {
  const sequence = (name: string, ...fields: string[]): string =>
    [`:16R:${name}`, ...fields, `:16S:${name}`].join("\n");
  const holding = [`:36B::SETT//UNIT/${random.int(1, 9000)},`, `:97A::SAFE//${random.digits(9)}`];
  return [
    sequence("GENL", `:20C::SEME//${id}`, ":23G:NEWM"),
    sequence("TRADDET", `:98A::SETT//20${date}`, `:35B:ISIN ${random.pick(SECURITIES)}`),
    sequence("FIAC", ...holding),
    sequence(
      "SETDET",
      ":22F::SETR//TRAD",
      sequence("SETPRTY", `:95P::${agent}//${bank(random)}`),
      sequence("SETPRTY", `:95P::PSET//${bank(random)}`),
      sequence("AMT", `:19A::SETT//${currency}${money(cents(random))}`),
    ),
  ];
}

function customer(random: Random, number: "50" | "59"): string {
  const place = random.pick(PLACES);
  const [name, street] = [firm(random), `${random.pick(STREETS)} ${random.int(1, 120)}`];
  const account = `/${iban(random, place)}`;
  return random.chance(0.5)
    ? `:${number}F:${account}\n1/${name}\n2/${street}\n3/${place.bic.slice(4, 6)}/${place.town}`
    : `:${number === "50" ? "50K" : "59"}:${account}\n${name}\n${street}\n${place.town}\n${place.name}`;
}

function iban(random: Random, place = random.pick(PLACES)): string {
  return ibanOf(place.bic.slice(4, 6), place.code + random.digits(place.digits));
}

const references = ({ random, id }: Draft): string[] => [`:20:${id}`, `:21:R${random.digits(9)}`];
const valueDateAndAmount = ({ random, date, currency }: Draft): string =>
  `:32A:${date}${currency}${money(cents(random))}`;
const bank = (random: Random): string => random.pick(PLACES).bic;
const firm = (random: Random): string => `${random.pick(NAMES)} ${random.pick(TRADES)}`;
const mark = (sum: number): string => (sum < 0 ? "D" : "C");
const money = (sum: number): string =>
  String(Math.abs(sum)).padStart(3, "0").replace(/\d\d$/, ",$&");
