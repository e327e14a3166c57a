import { generateIso20022 } from "../../../cli/generate/iso20022.ts";
import { generateMt } from "../../../cli/generate/mt.ts";
import { type Random, seeded } from "../../../cli/generate/random.ts";
import type { Message } from "../../../shared/events.ts";

const START = Date.now() - 60 * 60 * 1000;

export function message(data: string | Buffer, serial = 0): Message {
  const publishTime = new Date(START + serial).toISOString();
  return { id: `m${serial}`, publishTime, attributes: {}, data: Buffer.from(data) };
}

/** Events whose paths compete for names, whose types waver, and to which new keys keep coming. */
function driftingEvent(random: Random, serial: number) {
  const user = random.pick([{ user: { id: "a" } }, { user_id: "b" }, { USER_ID: "c" }]);
  return JSON.stringify({
    id: `e${serial}`,
    ...user,
    price: random.pick([5, 3.7, "n/a", "00123", false]),
    items: Array.from({ length: random.int(0, 3) }, () => ({ sku: random.digits(6) })),
    [`extra_${random.int(0, Math.min(Math.floor(serial / 100), 40))}`]: random.digits(3),
  });
}

function unreadable(random: Random, serial: number) {
  return random.pick([
    `{"id":"cut-${serial}`,
    `not a message ${serial}`,
    "",
    `<Document>${serial}`,
  ]);
}

const MIX = {
  mt: [generateMt, 9],
  iso20022: [generateIso20022, 3],
  event: [driftingEvent, 7],
  unreadable: [unreadable, 1],
} as const;

export type Kind = keyof typeof MIX;

/** A bank's traffic, one message a payload, each marked with what it is. */
export function mixedMessages(count: number, seed: number, firstSerial = 0) {
  const random = seeded(seed);
  const kinds = Object.entries(MIX).flatMap(([kind, [, share]]) =>
    Array<Kind>(share).fill(kind as Kind),
  );
  return Array.from({ length: count }, (_, index) => {
    const kind = random.pick(kinds);
    const serial = firstSerial + index;
    return { kind, ...message(MIX[kind][0](random, serial), serial) };
  });
}
