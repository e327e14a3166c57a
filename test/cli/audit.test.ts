import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { sha256 } from "../../shared/hash.ts";
import { csvOf, HEADER, lines, NOON } from "../functions/audit/support.ts";
import { example, wirehouse, workspace } from "../support/cli.ts";

const EXAMPLE_CSV = example("audit/transactions.csv");
const EXAMPLE_BLACKLIST = example("audit/blacklist.txt");
const STORED = `SELECT (SELECT count(*) FROM audit_runs)::INTEGER AS runs,
  (SELECT count(*) FROM audit_records)::INTEGER AS records`;

function prepared() {
  const space = workspace();
  space.file("list.txt", "OLD");
  space.file("june.csv", csvOf({ merchant: "OLD" }, { merchant: "NEW" }));
  return { ...space, audit: (...args) => space.run("audit", ...args, "--blacklist", "list.txt") };
}

describe("wirehouse audit", () => {
  it("puts each record in one view, prints the counts and the report's path, and exits 0", async () => {
    const { run, query, folder } = workspace();
    const { code, stdout, stderr } = await run(
      "audit",
      EXAMPLE_CSV,
      "--blacklist",
      EXAMPLE_BLACKLIST,
    );
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
    expect(stdout).toContain("18 records: 10 good, 4 blocked, 4 failed\nBlacklist: 4 merchants\n");
    expect(readFileSync(/^Report: (.*)/m.exec(stdout)[1], "utf8")).toContain("10 good + 4 blocked");
    expect(readdirSync(join(folder, ".wirehouse/work/staging"))).toEqual([]);

    const views = ["good_bq", "blocked_bq", "failed_bq"];
    const all = views.map(
      (view) => `SELECT line::INTEGER AS line, file, blacklist_sha256 FROM ${view}`,
    );
    const blacklist_sha256 = sha256(readFileSync(EXAMPLE_BLACKLIST));
    expect(await query(`${all.join(" UNION ALL ")} ORDER BY line`)).toEqual(
      Array.from({ length: 18 }, (_, at) => ({
        line: at + 2,
        file: EXAMPLE_CSV,
        blacklist_sha256,
      })),
    );
  });

  it("stores amounts, times and other columns exactly", async () => {
    const { audit, file, query } = prepared();
    const amount = `${"9".repeat(29)}.000000001`;
    file("a.csv", lines(`${HEADER},note`, `007,old,${amount},2026-06-13 14:00:00.000001,"=é""\\"`));
    await audit("a.csv", "--time-zone", "Europe/Zurich");
    const sql = `SELECT transaction_id, amount, extra->>'note' AS note, blacklist_entry,
      epoch_us(timestamp)::VARCHAR AS time FROM blocked_bq`;
    expect(await query(sql)).toEqual([
      {
        transaction_id: "007",
        amount,
        note: '=é"\\',
        blacklist_entry: "OLD",
        time: `${Date.parse(NOON)}001`,
      },
    ]);
  });

  it("adds nothing for the same file and list, and counts a copy once", async () => {
    const { audit, query, file, folder } = prepared();
    await audit("june.csv");
    expect((await audit("./june.csv")).stdout).toContain("nothing added");
    expect(await query(STORED)).toEqual([{ runs: 1, records: 2 }]);
    await audit(file("copy.csv", readFileSync(join(folder, "june.csv"))));
    expect(await query("SELECT merchant_id FROM good_bq")).toEqual([{ merchant_id: "NEW" }]);
  });

  it("shows the verdicts of the list used last, also an earlier one, and keeps the history", async () => {
    const { audit, query, file } = prepared();
    const sql = `SELECT (SELECT list(merchant_id) FROM blocked_bq) AS blocked,
      (SELECT list(merchant_id) FROM good_bq) AS good`;
    for (const [listed, other] of [
      ["OLD", "NEW"],
      ["NEW", "OLD"],
      ["OLD", "NEW"],
    ]) {
      file("list.txt", listed);
      await audit("june.csv");
      expect(await query(sql)).toEqual([{ blocked: [listed], good: [other] }]);
    }
    expect(await query(STORED)).toEqual([{ runs: 2, records: 4 }]);
  });

  it("names a refused file and its cure, audits the rest of the folder, and exits 1", async () => {
    const { audit, query, file } = prepared();
    file("a.csv", csvOf({ time: "01/06/2026" }));
    const { code, stdout, stderr } = await audit(".");
    expect(code).toBe(1);
    expect(stderr).toMatch(
      /^wirehouse: a.csv was refused: line 2: .*dmy or mdy \(--date-order\)\n$/,
    );
    expect(stdout).toContain("june.csv: 2 records");
    expect((await audit("a.csv", "--date-order", "dmy")).code).toBe(0);
    expect(await query("SELECT status, date_order FROM audit_runs ORDER BY audited_at")).toEqual([
      { status: "refused", date_order: null },
      { status: "audited", date_order: null },
      { status: "audited", date_order: "dmy" },
    ]);
  });

  it("warns of a list whose ids depend on a guessed code page", async () => {
    const { audit, file } = prepared();
    file("list.txt", Buffer.from("OLD # caf\xe9", "latin1"));
    expect((await audit("june.csv")).stderr).toBe("");
    file("list.txt", Buffer.from("\xa3ODZ-1", "latin1"));
    expect((await audit("june.csv")).stderr).toMatch(/list\.txt is not Unicode.*--encoding/);
  });

  it("reads standard input, and knows it again", async () => {
    const { folder, query } = prepared();
    const args = ["audit", "-", "--blacklist", "list.txt"];
    const input = Buffer.from(csvOf({ merchant: "Café" }), "latin1");
    expect((await wirehouse(args, { cwd: folder, input })).stderr).toContain(
      "read as windows-1252",
    );
    expect((await wirehouse(args, { cwd: folder, input })).stdout).toContain("nothing added");
    expect(await query("SELECT file FROM good_bq")).toEqual([{ file: "stdin" }]);
  });

  it.each([
    [["june.csv", "--blacklist", "none.txt"], 1, /none.txt: no such file/],
    [["june.csv", "--blacklist", "empty.txt"], 1, /empty.txt: it lists no merchant/],
    [["none.csv", "--blacklist", "list.txt"], 1, /none.csv: no such file/],
    [["june.csv", "--blacklist", "."], 2, /is a folder/],
    [["-", "--blacklist", "-"], 2, /not both/],
    [["june.csv", "--blacklist", "list.txt", "--decimal-mark", "dot"], 2, /point, comma/],
  ])("stores nothing for %j", async (args, code, cause) => {
    const { run, file, folder } = prepared();
    file("empty.txt", "# none");
    expect(await run("audit", ...args)).toEqual({
      code,
      stdout: "",
      stderr: expect.stringMatching(cause),
    });
    expect(readdirSync(folder)).not.toContain(".wirehouse");
  });
});
