import { isCurrency } from "../values/currencies.ts";

const REFERENCE = ["ref", "reference"];
const NUMBER = ["number", "no", "nr", "num", "code"];
const ID = ["id", "identifier", ...REFERENCE, ...NUMBER];
const TRANSACTION = ["transaction", "txn", "tx", "trx", "trans", "tran", "transaktions", "payment"];
const MERCHANT = ["merchant", "merch", "handler", "haendler"];

const joined = (firsts: string[], seconds: string[]): string[] =>
  seconds.flatMap((second) => firsts.map((first) => first + second));
const ofTransaction = (...names: string[]): string[] => joined(["", ...TRANSACTION], names);

/** What each column may be called, as `plain` spells it. Of two in one header, the earlier wins. */
const HEADINGS = {
  transaction_id: [
    ...joined(TRANSACTION, ID),
    "idtransaction",
    "transaction",
    "txn",
    "id",
    "reference",
  ],
  merchant_id: [
    ...joined(MERCHANT, ["id", "identifier", ...NUMBER]),
    ...["idmerchant", "mid"],
    ...joined(joined(MERCHANT, ["account", "acct"]), ID),
    ...joined(MERCHANT, REFERENCE),
    "merchant",
  ],
  amount: [...ofTransaction("amount", "amt", "value"), "betrag", "montant", "importe", "importo"],
  timestamp: [
    ...ofTransaction("timestamp", "datetime", "dateandtime"),
    ...["ts", "createdat", "created", "occurredat", "zeitstempel", "horodatage"],
  ],
  date: [...ofTransaction("date"), "datum", "fecha"],
  time: [...ofTransaction("time"), "uhrzeit", "zeit", "heure", "hora"],
  zone: ["timezone", "tz", "utcoffset"],
  currency: [...ofTransaction("currency", "currencycode", "ccy"), "wahrung", "devise"],
};

export type Role = keyof typeof HEADINGS;

export interface Heading {
  readonly role: Role;
  /** The lower, the surer. */
  readonly rank: number;
  /** As in `Amount (EUR)` and `timestamp_utc`. */
  readonly unit?: string;
}

const KNOWN = new Map(
  Object.entries(HEADINGS).flatMap(([role, names]) =>
    names.map((name, rank): [string, Heading] => [name, { role: role as Role, rank }]),
  ),
);
const LONGEST_HEADING = 64;
/** Beside a column `merchant`, which may hold names, one of these may hold the ids. */
const BESIDE_NAME = new RegExp(
  `^(?:(?:sub)?merchant|shop|store|seller|vendor|payee|account|acct)*(?:${ID.join("|")}|key|uuid)?$`,
);

/** A heading without its case, accents, spaces and punctuation. */
export function plain(heading: string): string {
  return heading
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** What a cell names, if it is a heading that we know. */
export function readHeading(cell: string): Heading | undefined {
  if (cell === "" || cell.length > LONGEST_HEADING) return undefined;
  const name = plain(cell);
  const known = KNOWN.get(name);
  if (known) return known;
  // Any other addition, such as `(cents)` or `(local)`, would change what the values mean.
  const unit = name.slice(-3).toUpperCase();
  const base = KNOWN.get(name.slice(0, -3).replace(/in$/, ""));
  if (!base) return undefined;
  const isTime = ["timestamp", "date", "time"].includes(base.role);
  const fits = base.role === "amount" ? isCurrency(unit) : isTime && ["UTC", "GMT"].includes(unit);
  return fits ? { role: base.role, rank: base.rank + 0.5, unit } : undefined;
}

/** The places of the cells that name a role best: one, unless the header is ambiguous or lacks it. */
export function placesOf(headings: readonly (Heading | undefined)[], role: Role): number[] {
  const ranks = headings.map((one) => (one?.role === role ? one.rank : Number.POSITIVE_INFINITY));
  const best = ranks.reduce((least, rank) => Math.min(least, rank), Number.MAX_VALUE);
  return ranks.flatMap((rank, place) => (rank === best ? [place] : []));
}

/** A further column that may hold the merchant's id. */
export interface Rival {
  readonly place: number;
  /** A number there may well be something else, such as an order's. */
  readonly loose: boolean;
}

/** The rivals of the column that was taken for the merchant's. The names are `plain`. */
export function rivalsOf(names: readonly string[], taken: number): Rival[] {
  return names.flatMap((name, place) => {
    if (place === taken || name === "") return [];
    const isKnown = KNOWN.get(name)?.role === "merchant_id";
    if (!isKnown && !(names[taken] === "merchant" && BESIDE_NAME.test(name))) return [];
    return [{ place, loose: /ref|^(?:id|no|nr|num|number|merchant)$/.test(name) }];
  });
}
