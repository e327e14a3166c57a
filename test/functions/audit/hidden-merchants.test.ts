import { describe, expect, it } from "vitest";
import { HEADER, lines, NOON, records } from "./support.ts";

const LIST = lines("MER-0666", "4821");
const REST = `5,${NOON}`;
const judged = async (...texts) =>
  (await records(lines(...texts), LIST)).map(
    ({ error_code, outcome, blacklisted }) => (error_code ?? outcome) + (blacklisted ? "!" : ""),
  );

describe("of two columns for the merchant", () => {
  it.each([
    ["Merchant,Merchant Account ID", "Shell Co,MER-0666", "blocked"],
    ["Merchant Ref,MID", "R1,MER-0666", "blocked"],
    ["Merchant Ref,MID", "MER-0666,77", "misplaced_merchant_id!"],
    ["Merchant ID,MID", "M1,4821", "misplaced_merchant_id!"],
    ["Merchant,Seller ID", "Shell Co,4821", "misplaced_merchant_id!"],
    ["Merchant,Code", "Shell Co,MER-0666", "misplaced_merchant_id!"],
    ["Merchant ID,Merchant Reference", "M1,4821", "good"],
    ["Merchant,Merchant Category Code", "M1,4821", "good"],
    ["Merchant ID,Store ID", "M1,4821", "good"],
  ])("%s with %s is %s", async (headings, cells, verdict) => {
    const header = `Transaction ID,${headings},Amount,Date`;
    expect(await judged(header, `T1,${cells},${REST}`)).toEqual([verdict]);
  });
});

describe("below a second header with unknown names", () => {
  it.each([
    ["shop,txn_id,amount,timestamp", ["unknown_columns!", "unknown_columns"]],
    ["shop,voucher,amount,timestamp", ["unknown_columns!", "unknown_columns"]],
    ["shop,voucher,sum,when", ["misplaced_merchant_id!", "good"]],
    ["txn_id,shop,amount,timestamp", ["good", "good"]],
  ])("%s", async (second, expected) => {
    const rows = [`MER-0666,T1,${REST}`, `M1,T2,${REST}`];
    const all = await judged(HEADER, second, ...rows, HEADER, `T3,M1,${REST}`);
    expect(all).toEqual(["invalid_amount", ...expected, "good"]);
  });
});

it("keeps a record above the header that has only its ids", async () => {
  const above = ["Merchant:,MER-0666", "Q2-2026", "T0,MER-0666,,", ",MER-0666,,", "7,ACME"];
  expect(await judged(...above, HEADER)).toEqual([
    "missing_amount!",
    "missing_transaction_id!",
    "missing_amount",
  ]);
});

it.each([
  [`T2,MER-0666,,${NOON},12"`, ["unclosed_quote", "missing_amount!"]],
  ['T2,MER-0666,,,12"', ["unclosed_quote", "missing_amount!"]],
  [`2,4821,,${NOON},12"`, ["unclosed_quote", "missing_amount!"]],
  [`T2,MER-0666,${REST}\n12"`, ["unclosed_quote", "blocked", "missing_merchant_id"]],
  [',4821,,,12"', ["misplaced_merchant_id!"]],
  ['100,200,300,400,500"', ["good"]],
  ['paid 2,4821"', ["good"]],
])("does not let an open quote hide %j", async (next, expected) => {
  expect(await judged(`${HEADER},note`, `T1,M1,${REST},"open`, next)).toEqual(expected);
});

it("fails no sound row for a number that equals a listed id", async () => {
  const row = `4821,M1,4821,${NOON}`;
  expect(await judged(`${HEADER},note`, `${row},4821`, row)).toEqual(["good", "good"]);
  expect(await judged(HEADER, `${row},`)).toEqual(["good"]);
  expect(await judged(`T1,M1,4821,${NOON},4821`)).toEqual(["good"]);
});
