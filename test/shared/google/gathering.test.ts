import { expect, test } from "vitest";
import { whileArriving } from "../../../shared/group-commit.ts";

/** How often it looked, when `arrived` is given the number of the look. */
async function looks(arrived: (look: number) => number, joined: number, longestMs = 60_000) {
  let count = 0;
  await whileArriving(() => arrived(++count), { enough: 32, quietMs: 1, longestMs })(() => joined);
  return count;
}

test("a small group waits while requests arrive anywhere, and goes once they stop", async () => {
  expect(await looks((look) => Math.min(look, 6), 1)).toBe(8);
});

test("a group goes at once when it is large enough or its time is up", async () => {
  expect([await looks(Number, 32), await looks(Number, 1, 0)]).toEqual([0, 0]);
});
