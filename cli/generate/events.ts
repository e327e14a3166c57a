import type { Random } from "./random.ts";

const DISCIPLINES = ["Physio", "Massage", "Podiatry", "Osteopathy"];
const FIRST_BOOKING = Date.UTC(2026, 0, 5, 8);
const MINUTE = 60_000;

/** One event that fits examples/appointments/schema.json. Each appointment has two in a row. */
export function generateEvent(random: Random, serial: number): string {
  const appointment = Math.ceil(serial / 2);
  const isBooking = serial % 2 === 1;
  const minutes = appointment + (isBooking ? 0 : random.int(10, 90));
  const ending = random.chance(0.1) ? "AppointmentCancelled" : "AppointmentComplete";
  const booking = {
    Discipline: [...new Set([random.pick(DISCIPLINES), random.pick(DISCIPLINES)])],
    Room: random.chance(0.5) ? random.digits(3) : undefined,
  };
  return JSON.stringify({
    Type: isBooking ? "AppointmentBooked" : ending,
    Data: {
      AppointmentId: `apt-${appointment}`,
      TimestampUtc: new Date(FIRST_BOOKING + minutes * MINUTE).toISOString(),
      ...(isBooking ? booking : { Fee: random.int(2000, 15_000) / 100 }),
    },
  });
}
