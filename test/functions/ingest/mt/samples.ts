/** Writes messages from the tables, with what they should read as. It shares no code with the parser. */
import { FIELDS } from "../../../../functions/ingest/mt/tables/fields.ts";
import { GENERIC_FIELDS } from "../../../../functions/ingest/mt/tables/generic-fields.ts";
import { PAYMENT_LAYOUTS } from "../../../../functions/ingest/mt/tables/payment-layouts.ts";
import { SECURITIES_LAYOUTS } from "../../../../functions/ingest/mt/tables/securities-layouts.ts";
import { SYSTEM_FIELDS } from "../../../../functions/ingest/mt/tables/system-fields.ts";
import { SYSTEM_LAYOUTS } from "../../../../functions/ingest/mt/tables/system-layouts.ts";
import { TRADE_LAYOUTS } from "../../../../functions/ingest/mt/tables/trade-layouts.ts";
import { TREASURY_LAYOUTS } from "../../../../functions/ingest/mt/tables/treasury-layouts.ts";
import { headers } from "./support.ts";

const entries = (...tables) =>
  new Map(
    [
      ...tables
        .join("")
        .replace(/\n +/g, " ")
        .matchAll(/^(.+?) =(.*)$/gm),
    ].flatMap(([, keys, text]) => keys.split(" ").map((key) => [key, text.trim()])),
  );

export const FORMATS = entries(FIELDS, GENERIC_FIELDS, SYSTEM_FIELDS);
export const LAYOUTS = entries(
  SYSTEM_LAYOUTS,
  PAYMENT_LAYOUTS,
  TREASURY_LAYOUTS,
  TRADE_LAYOUTS,
  SECURITIES_LAYOUTS,
);

const LETTERS = "ABCDEFGHIJKLMOPQRSTUVWXYZ";
const SETS = { n: "0123456789", a: LETTERS, c: `${LETTERS}0123456789`, h: "0123456789ABCDEF" };

/** A value of a type, as written and as read. */
function sampleValue(random, type) {
  const run = (set, count) => Array.from({ length: count }, () => random.pick([...set])).join("");
  const two = (low, high) => String(random.int(low, high)).padStart(2, "0");
  const [month, day, hour, minute, second] = [
    two(1, 6),
    two(1, 28),
    two(0, 23),
    two(0, 59),
    two(0, 59),
  ];
  const [date, time] = [`2026-${month}-${day}`, `${hour}:${minute}`];
  const bic = run(LETTERS, 6) + run(SETS.c, random.pick([2, 5]));
  const named = {
    YYMMDD: [`26${month}${day}`, date],
    YYYYMMDD: [`2026${month}${day}`, date],
    MMDD: [month + day, date],
    HHMM: [hour + minute, `${time}:00`],
    HHMMSS: [hour + minute + second, `${time}:${second}`],
    YYMMDDHHMM: [`26${month}${day}${hour}${minute}`, `${date}T${time}:00`],
    OFFSET: [hour + minute, time],
    BIC: [bic],
  };
  if (named[type]) return named[type];
  const [, lines, length, fixed, set] = /^(\w+\*)?(\d+)(!)?([a-z])$/.exec(type) ?? [];
  if (!set) return [random.pick(type.split(","))];
  if (set === "d") {
    const [whole, decimals] = [random.int(0, 99999), random.digits(random.int(0, 3))];
    return [`${whole},${decimals}`, decimals ? `${whole}.${decimals}` : `${whole}`];
  }
  const size = () => (fixed ? Number(length) : random.int(1, Math.min(Number(length), 40)));
  if (SETS[set]) return [run(SETS[set], size())];
  const line = () => `t${run("abc ,.:-'()+?19", size())}`.slice(0, length).replace(/ $/, "z");
  const count = lines ? random.int(1, Math.min(parseInt(lines, 10) || 3, 3)) : 1;
  return [Array.from({ length: count }, line).join("\n")];
}

export function sampleField(random, tag) {
  const tokens = FORMATS.get(tag).match(/<[^>]+>|\d!e|:4!c|\S/g) ?? [];
  const qualifier = tokens[0] === ":4!c" ? sampleValue(random, "4!c")[0] : undefined;
  const choice = (firstOnly) => {
    const options = [[]];
    for (let token = tokens.shift(); token && !")]".includes(token); token = tokens.shift()) {
      const component = /^<(\w+):(.+)>$/.exec(token);
      if (token === "|") options.push([]);
      // The lenient second reading of 61's transaction type is for banks that pad it.
      else if (token === "(") options.at(-1).push(...choice(tag === "61"));
      else if (token === "[") options.at(-1).push(...random.pick([choice(), []]));
      else if (component) options.at(-1).push([...sampleValue(random, component[2]), component[1]]);
      else options.at(-1).push([{ ":4!c": `:${qualifier}`, $: "\n" }[token] ?? spaces(token)]);
    }
    return firstOnly ? options[0] : random.pick(options);
  };
  const parts = choice();
  const components = parts
    .filter((part) => part.length > 1)
    .map((part) => [part.at(-1), part.at(-2)]);
  const text = parts.map(([written]) => written).join("");
  return {
    tag,
    qualifier,
    text: text.replace(/^\n|\n$/g, ""),
    components: Object.fromEntries(components),
  };
}

const spaces = (token) => (token.endsWith("!e") ? " ".repeat(Number(token[0])) : token);

/** A layout as nested items: `{ tags }` or `{ name, items }`, with `optional` and `repeats`. */
export function layoutItems(key) {
  const tokens = LAYOUTS.get(key).match(/\w*\(|\)[?*+]?|\d[\w-]*[?*+]?/g) ?? [];
  const occurs = (token) => ({ optional: /[?*]/.test(token), repeats: /[*+]/.test(token) });
  const items = () => {
    const list = [];
    while (tokens.length > 0 && tokens[0][0] !== ")") {
      const token = tokens.shift();
      const [, number, options] = /^(\d+)([-A-Z]*)/.exec(token) ?? [];
      const tags = [...(options || "-")].map((letter) => `${number}${letter}`.replace("-", ""));
      if (number) list.push({ tags, ...occurs(token) });
      else list.push({ name: token.slice(0, -1), items: items(), ...occurs(tokens.shift()) });
    }
    return list;
  };
  return items();
}

/** A message of a layout, and its fields with their paths. `full` leaves no item out. */
export function sampleMessage(random, key, full) {
  const fields = [];
  const lines = [];
  const top = layoutItems(key);
  const marked = top.some(({ name }) => name?.length > 3);
  const write = (items, path, counts) => {
    for (const item of items) {
      const times =
        item.optional && !full && random.chance(0.5) ? 0 : item.repeats ? random.int(1, 2) : 1;
      for (let time = 0; time < times; time++) {
        if (item.tags) {
          const sample = sampleField(random, random.pick(item.tags));
          fields.push({ ...sample, path: path.join(".") });
          lines.push(
            key < "1" ? `{${sample.tag}:${sample.text}}` : `:${sample.tag}:${sample.text}`,
          );
          continue;
        }
        const [first, other] = item.items[0].tags ?? [];
        const name = item.name || `Loop_${other ? first.slice(0, 2) : first}`;
        const general = !marked && item === top[0] && !item.optional && !item.repeats;
        const before = lines.length;
        if (marked) lines.push(`:16R:${name}`);
        write(item.items, general ? [] : [...path, `${name}[${counts[name] ?? 0}]`], {});
        if (marked) lines.push(`:16S:${name}`);
        if (lines.length > before) counts[name] = (counts[name] ?? 0) + 1;
      }
    }
  };
  write(top, [], {});
  const [type, variant] = key.split("_");
  const body = key < "1" ? `${lines.join("")}}` : `\n${lines.join("\n")}\n-}`;
  return { text: `${headers(type, variant && `{119:${variant}}`)}{4:${body}`, fields };
}
