import { isRealDate } from "../../../shared/values.ts";

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

type Parts = readonly [year: string, month: string, day: string];

/** English first, then German, French, Spanish, Italian and Dutch where they differ. */
const MONTHS = [
  "jan january januar janv janvier ene enero gen gennaio januari",
  "feb february februar févr février febrero febbraio februari",
  "mar march mär mrz märz mars marzo mrt maart",
  "apr april avr avril abr abril aprile",
  "may mai mayo mag maggio mei",
  "jun june juni juin junio giu giugno",
  "jul july juli juil juillet julio lug luglio",
  "aug august août ago agosto augustus",
  "sep sept september septembre septiembre set settembre",
  "oct october okt oktober octobre octubre ott ottobre",
  "nov november novembre noviembre",
  "dec december dez dezember déc décembre dic diciembre dicembre",
];
const MONTH_NUMBERS = new Map(
  MONTHS.flatMap((names, index) => names.split(" ").map((name) => [name, String(index + 1)])),
);

const YEAR_FIRST = /^(\d{4})([-/.]|\. )(\d\d?)\2(\d\d?)\.?$|^(\d{4})(\d\d)(\d\d)$/;
const EAST_ASIAN = /^(\d{4})[年년] ?(\d\d?)[月월] ?(\d\d?)[日일]$/;
const YEAR_UNSURE = /^(\d\d?)([-/.]|\. )(\d\d?)\2(\d{4}|\d\d)\.?$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i;
const DAY_THEN_NAME = /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?(\p{L}+)\.?,?[-/ ]?(\d{4}|\d\d)$/iu;
const NAME_THEN_DAY = /^(\p{L}+)\.?[-/ ]+(\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(\d{4}|\d\d)$/iu;
const YEAR_THEN_NAME = /^(\d{4})[-/ ](\p{L}+)[-/ ](\d\d?)$/u;

/** A file's times fall on few days, and reading one takes longer than the rest of its record. */
const remembered = new Map<string, readonly (string | undefined)[]>();
const REMEMBERED_DAYS = 500;

/** The day under each of DATE_ORDERS, as `YYYY-MM-DD`, where the text spells a real one. */
export function readDates(text: string): readonly (string | undefined)[] {
  let days = remembered.get(text);
  if (!days) {
    if (remembered.size === REMEMBERED_DAYS) remembered.clear();
    days = DATE_ORDERS.map((order) => readDate(text, order));
    remembered.set(text, days);
  }
  return days;
}

function readDate(text: string, order: DateOrder): string | undefined {
  const [year, month, day] =
    numericParts(text, order) ?? namedParts(text.replace(WEEKDAY, "")) ?? [];
  if (!year || !month || !day) return undefined;
  // POSIX's rule: 69 to 99 are of the last century.
  const century = year.length === 4 ? "" : year >= "69" ? "19" : "20";
  if (!isRealDate(Number(century + year), Number(month), Number(day))) return undefined;
  return `${century}${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
}

function numericParts(text: string, order: DateOrder): Parts | undefined {
  const sure = YEAR_FIRST.exec(text);
  if (sure) return [sure[1] ?? sure[5] ?? "", sure[3] ?? sure[6] ?? "", sure[4] ?? sure[7] ?? ""];
  const [, first = "", , second = "", third] = YEAR_UNSURE.exec(text) ?? [];
  if (!third) return undefined;
  if (order === "dmy") return [third, second, first];
  if (order === "mdy") return [third, first, second];
  return first.length === 2 && third.length === 2 ? [first, second, third] : undefined;
}

function namedParts(text: string): Parts | undefined {
  const parts = (year = "", name = "", day = ""): Parts => [
    year,
    MONTH_NUMBERS.get(name.toLowerCase()) ?? "",
    day,
  ];
  let match = DAY_THEN_NAME.exec(text);
  if (match) return parts(match[3], match[2], match[1]);
  match = NAME_THEN_DAY.exec(text);
  if (match) return parts(match[3], match[1], match[2]);
  match = YEAR_THEN_NAME.exec(text);
  if (match) return parts(match[1], match[2], match[3]);
  const [, year, month = "", day = ""] = EAST_ASIAN.exec(text) ?? [];
  return year ? [year, month, day] : undefined;
}
