const HOUR = 3_600_000;
const DAY = 24 * HOUR;

/** Abbreviations with one usual meaning, in hours. Not BST, CST or IST, which have several. */
const ABBREVIATIONS = new Map(
  Object.entries({
    ...{ Z: 0, UT: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, CET: 1, CEST: 2, MEZ: 1, MESZ: 2 },
    ...{ EET: 2, EEST: 3, MSK: 3, HKT: 8, SGT: 8, JST: 9, KST: 9, AEST: 10, AEDT: 11 },
    ...{ EST: -5, EDT: -4, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7 },
  }),
);
const OFFSET = /^(?:UTC|GMT)? ?([-+−])(\d\d?)(?::?([0-5]\d))?$/i;
const LARGEST_OFFSET = 14 * HOUR;
const REMEMBERED_DAYS = 20_000;

interface Region {
  readonly format: Intl.DateTimeFormat;
  /** Asking Intl takes microseconds, and a file's times fall on few days. */
  readonly offsetsByDay: Map<number, number[]>;
}
const regions = new Map<string, Region>();

/**
 * The instants at which a zone's clocks show a time, which is given as if it were UTC. There are
 * none or two when the clocks change. Undefined for a zone that we do not know.
 */
export function instantsAt(clock: number, zone: string): number[] | undefined {
  const fixed = fixedOffset(zone);
  if (fixed !== undefined) return [clock - fixed];
  // Intl would also take abbreviations, and read BST as Bangladesh.
  return zone.includes("/") ? instantsInRegion(clock, zone) : undefined;
}

/** The same by the time zone database, in which a name such as CET has a summer time too. */
export function instantsInRegion(clock: number, zone: string): number[] | undefined {
  const region = regionNamed(zone);
  if (!region) return undefined;
  const instants = offsetsAround(Math.floor(clock / DAY), region).map((offset) => clock - offset);
  if (instants.length === 1) return instants;
  return instants.filter((instant) => instant + offsetAt(instant, region) === clock);
}

function fixedOffset(zone: string): number | undefined {
  const hours = ABBREVIATIONS.get(zone.toUpperCase());
  if (hours !== undefined) return hours * HOUR;
  const match = OFFSET.exec(zone);
  if (!match) return undefined;
  const offset = Number(match[2]) * HOUR + Number(match[3] ?? 0) * 60_000;
  if (offset > LARGEST_OFFSET) return undefined;
  return match[1] === "+" ? offset : -offset;
}

function regionNamed(zone: string): Region | undefined {
  const timeZone = zone.toLowerCase();
  if (!regions.has(timeZone)) {
    try {
      const format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
      regions.set(timeZone, { format, offsetsByDay: new Map() });
    } catch {
      return undefined;
    }
  }
  return regions.get(timeZone);
}

function offsetsAround(day: number, region: Region): number[] {
  const known = region.offsetsByDay.get(day);
  if (known) return known;
  if (region.offsetsByDay.size === REMEMBERED_DAYS) region.offsetsByDay.clear();
  const offsets = [...new Set([day - 1, day + 2].map((near) => offsetAt(near * DAY, region)))];
  region.offsetsByDay.set(day, offsets);
  return offsets;
}

function offsetAt(instant: number, { format }: Region): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([-+−])(\d\d):(\d\d)(?::(\d\d))?/.exec(format.format(instant)) ?? [];
  const size = Number(hours) * HOUR + Number(minutes) * 60_000 + Number(seconds) * 1000;
  return sign === "+" ? size : -size;
}
