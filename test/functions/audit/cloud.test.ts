import { gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { start } from "../../../functions/audit/cloud.ts";
import { createAudit } from "../../../functions/audit/handler.ts";
import { checkSettings } from "../../../functions/audit/reading.ts";
import { ServiceError } from "../../../shared/errors.ts";
import { sha256 } from "../../../shared/hash.ts";
import { TABLES } from "../../../shared/tables.ts";
import { googleForTest } from "../../support/google/fixtures.ts";
import { csvOf } from "./support.ts";

const CSV = csvOf({ merchant: "OLD" }, { merchant: "NEW" }, { amount: "secret" });
const VERDICTS = {
  [sha256("OLD")]: ["blocked", "good", "failed"],
  [sha256("NEW")]: ["good", "blocked", "failed"],
};
const DENIED = { status: 403, reason: "accessDenied" };

async function deployment() {
  const google = await googleForTest();
  const setList = (list) => google.upload("blacklist", "blacklist.txt", list);
  setList("OLD");
  return {
    google,
    setList,
    upload: google.upload("uploads", "june.csv", CSV),
    /** A delivery to a new instance, which remembers nothing. */
    deliver: (upload, connection = {}) =>
      createAudit({
        warehouse: google.warehouse(),
        objects: google.objects(connection),
        clock: () => new Date(),
        workBucket: "work",
        blacklist: { bucket: "blacklist", name: "blacklist.txt" },
        settings: checkSettings({}),
        pinBlacklist: true,
      })(upload),
  };
}

/** Checks that all that is stored is one whole run under one list, and gives that list's hash. */
function theOneRun(google) {
  const [run, ...others] = google.uniqueRows(TABLES.audit_runs);
  expect(others).toEqual([]);
  expect(google.rows("audit_records").map((row) => [row.run_id, row.outcome])).toEqual(
    VERDICTS[run.blacklist_sha256].map((outcome) => [run.run_id, outcome]),
  );
  expect([run.total, run.good, run.blocked, run.failed].map(Number)).toEqual([3, 1, 1, 1]);
  expect(String(google.stored.get(run.report).bytes)).toContain(run.blacklist_sha256);
  return run.blacklist_sha256;
}

/** Runs the scene with an interruption at the first call to Google, the second, and so on. */
async function atEachStep(scene) {
  const methods = new Set();
  const lists = new Set();
  for (let step = 0; !methods.has("tabledata.insertAll"); step++) {
    const cloud = await deployment();
    const steps = [];
    await scene(cloud, ({ method }) => {
      // However often a job is asked after, that is one step.
      if (method !== "jobs.get" || steps.at(-1) !== method) steps.push(method);
      return steps.length - 1 - step;
    });
    expect(steps.length).toBeGreaterThan(step);
    methods.add(steps[step]);
    lists.add(theOneRun(cloud.google));
    cloud.google.stop();
  }
  expect([...methods]).toEqual(expect.arrayContaining(["objects.upload", "jobs.insert"]));
  expect(lists.size).toBe(2);
}

describe("one result under one list", () => {
  it("after a crash at any step, a change of list and two deliveries at once", () =>
    atEachStep(async ({ google, deliver, upload, setList }, pastStep) => {
      const revive = google.inject((call) => (pastStep(call) >= 0 ? DENIED : undefined));
      const finished = await deliver(upload).then(Boolean, () => false);
      revive();
      expect(google.rows("audit_runs")).toHaveLength(Number(finished));
      setList("NEW");
      const [a, b] = await Promise.all([deliver(upload), deliver(upload)]);
      expect(a.run_id).toBe(b.run_id);
    }));

  it("when a delivery stalls at any step, and another overtakes it with a new list", () =>
    atEachStep(async ({ google, deliver, upload, setList }, pastStep) => {
      const stopStalling = google.inject(async (call) => {
        if (pastStep(call) !== 0) return;
        stopStalling();
        setList("NEW");
        await deliver(upload);
      });
      // It fails only if the list that it was reading has gone.
      await deliver(upload).catch((error) => expect(error.message).toContain("blacklist.txt"));
    }));

  it.each([
    ["jobs.insert", "lostReply"],
    ["jobs.insert", { jobReason: "jobBackendError" }],
    ["tabledata.insertAll", "lostReply"],
  ])("when %s meets %j", async (method, fault) => {
    const { google, deliver, upload } = await deployment();
    google.failNext(method, fault);
    await deliver(upload);
    theOneRun(google);
  });

  it("so a late repeat reads and adds nothing, even once the file is gone", async () => {
    const { google, deliver, upload, setList } = await deployment();
    const first = await deliver(upload);
    setList("NEW");
    expect(await deliver(upload)).toEqual({ ...first, alreadyDone: true });
    google.stored.delete("gs://uploads/june.csv");
    expect(await deliver(upload)).toEqual({ ...first, alreadyDone: true });
    expect(google.callsTo("jobs.insert")).toHaveLength(1);
    expect(theOneRun(google)).toBe(sha256("OLD"));
  });
});

describe("a delivery", () => {
  it("fails while the list is missing or empty, and succeeds once it is there", async () => {
    const { google, deliver, upload, setList } = await deployment();
    google.stored.delete("gs://blacklist/blacklist.txt");
    await expect(deliver(upload)).rejects.toThrow(/blacklist.txt: it does not exist/);
    setList("# none yet");
    await expect(deliver(upload)).rejects.toThrow(/it lists no merchant/);
    expect([...google.rows("audit_runs"), ...google.rows("audit_records")]).toEqual([]);
    setList("NEW");
    await deliver(upload);
    expect(theOneRun(google)).toBe(sha256("NEW"));
  });

  it("fails, and does not refuse the file, when a download breaks off", async () => {
    const { google, deliver } = await deployment();
    const upload = google.upload("uploads", "june.gz", gzipSync(CSV), { contentEncoding: "gzip" });
    const mend = google.inject(({ method, target }) =>
      method === "objects.download" && target.endsWith(".gz") ? "cutOff" : undefined,
    );
    await expect(deliver(upload, { timeoutMs: 500 })).rejects.toThrow(ServiceError);
    mend();
    await deliver(upload);
    theOneRun(google);
  });

  it("reads its own generation or none", async () => {
    const { google, deliver, upload } = await deployment();
    const newer = google.upload("uploads", "june.csv", csvOf({}));
    expect(await deliver(upload)).toMatchObject({ status: "refused", error_code: "file_gone" });
    expect(await deliver(newer)).toMatchObject({ status: "audited", total: 1 });
  });

  it("takes settings from the object's metadata", async () => {
    const { google, deliver } = await deployment();
    const csv = csvOf({ amount: "1,234", time: "01/06/2026" });
    const send = (metadata) => deliver(google.upload("uploads", "a.csv", csv, { metadata }));
    expect((await send({})).error_code).toBe("ambiguous_decimal_mark");
    expect((await send({ date_order: "soon" })).error_code).toBe("invalid_metadata");
    await send({ decimal_mark: "comma", "Date-Order": "mdy" });
    expect(google.rows("audit_records")).toMatchObject([
      { amount: "1.234", timestamp: expect.stringMatching(/^2026-01-06/) },
    ]);
  });
});

it("the deployed function passes over folders, and logs no contents", async () => {
  const { google, upload } = await deployment();
  for (const [name, value] of Object.entries(google.environment)) vi.stubEnv(name, value);
  onTestFinished(vi.unstubAllEnvs);
  const log = vi.fn();
  const receive = start(google.environment, log);
  const send = (body) => receive({ body, eventType: "google.cloud.storage.object.v1.finalized" });

  expect(await send(google.upload("uploads", "2026/", ""))).toEqual({ ignored: true });
  expect(await send(upload)).toMatchObject({ status: "audited", total: 3 });
  const facts = await send(google.upload("uploads", "b.csv", csvOf({ amount: "7,654" })));
  expect(log.mock.calls).toMatchObject([["WARNING", "audit refused", { status: "refused" }]]);
  expect(JSON.stringify([facts, log.mock.calls])).not.toContain("7,654");
});
