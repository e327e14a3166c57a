// A second reading of the corpus, by regular expressions on the raw text. It shares no code with
// the product, so that the two can check each other.

/** Billionths, or undefined for what is no number. */
export function units(text: string | undefined, sign = 1n) {
  const match = /^(-?)(\d+)(?:[.,](\d*))?$/.exec(text?.trim() ?? "");
  return match ? sign * BigInt(match[1] + match[2] + (match[3] ?? "").padEnd(9, "0")) : undefined;
}

export const total = (amounts) => amounts.reduce((sum, amount) => sum + (amount ?? 0n), 0n);

const all = (text: string, pattern: RegExp) => [...text.matchAll(pattern)];
const NOTHING = { payments: [], entries: [], statements: [] };

export function countRaw(text: string) {
  const parts = /^[^{:]{0,8}</.test(text) ? [countXml(text)] : countMt(text);
  const join = (name) => parts.flatMap((part) => part[name] ?? []);
  return { payments: join("payments"), entries: join("entries"), statements: join("statements") };
}

function countMt(file: string) {
  const text = file.replaceAll("\r", "");
  if (!/\{2:[IO]\d{3}/.test(text))
    return text.includes("{1:") && !text.includes(":60") ? [] : [countStatements(text)];
  // biome-ignore lint/suspicious/noControlCharactersInRegex: DOS-PCC ends a message with ETX
  return text.split(/\x03|\$\s*(?=\{1:)/).flatMap((piece) => {
    if (/^[^{]*\{1:F21/.test(piece)) return [];
    return piece.split(/(?=\{1:F01)/).map(countFin);
  });
}

function countFin(text: string) {
  const type = /\{2:[IO](\d{3})/.exec(text)?.[1] ?? "";
  const settled = units(/^:32A:\d{6}[A-Z]{3}(.*)/m.exec(text)?.[1]);
  if (/103|200|202|205/.test(type)) return { payments: [settled] };
  if (/900|910/.test(type)) return { entries: [type === "900" ? -settled : settled] };
  if (/940|942|950/.test(type)) return countStatements(text);
  if (!/101|102|104|203/.test(type)) return NOTHING;
  const transactions = text.split(/^:21:/m).slice(1);
  return { payments: transactions.map((one) => units(/^:32B:[A-Z]{3}(.*)/m.exec(one)?.[1])) };
}

function countStatements(text: string) {
  const statements = text
    .split(/:20:(?=.*\n+:(?:2[158]|NS))/)
    .slice(1)
    .map((statement) => {
      const balance = (tag: string) => {
        const pattern = new RegExp(`^:${tag}[FM]:([CD])\\d{6}([A-Z]{3})?([\\d,]+)\\s*$`, "m");
        const [, mark, currency, amount] = pattern.exec(statement) ?? [];
        return { currency, amount: units(amount, mark === "D" ? -1n : 1n) };
      };
      const entries = all(statement, /^:61:(?:\d{6}[\d ]*(R?[CD])[A-Z]?([\d,]+))?/gm).map(
        ([, mark, amount]) => ({ amount: units(amount, /^(D|RC)$/.test(mark) ? -1n : 1n) }),
      );
      return { opening: balance("60"), closing: balance("62"), entries, booked: entries };
    });
  return withEntries(statements);
}

const PAYMENTS = {
  "pacs.003": ["DrctDbtTxInf", "IntrBkSttlmAmt"],
  "pacs.004": ["TxInf", "RtrdIntrBkSttlmAmt"],
  "pacs.008": ["CdtTrfTxInf", "IntrBkSttlmAmt"],
  "pacs.009": ["CdtTrfTxInf", "IntrBkSttlmAmt"],
  "pain.001": ["CdtTrfTxInf", "(?:InstdAmt|Amt(?= ))"],
  "pain.008": ["DrctDbtTxInf", "InstdAmt"],
};
const REPORTS = { "camt.052": "Rpt", "camt.053": "Stmt", "camt.054": "Ntfctn" };

const elements = (text: string, name: string) =>
  all(text, new RegExp(`<${name}>([^]*?)</${name}>`, "g")).map(([, content]) => content);
const leaf = (text: string, name: string) =>
  new RegExp(`<${name}(?: [^>]*)?>([^<]*)`).exec(text)?.[1];

function countXml(file: string) {
  const text = file.replace(/<!--[\s\S]*?-->/g, "").replace(/<(\/?)\w+:/g, "<$1");
  const type = /xmlns[^=]*=["'][^"']*((?:pacs|pain|camt)\.\d{3})/.exec(text)?.[1];
  if (PAYMENTS[type]) {
    const [transaction, amount] = PAYMENTS[type];
    return { payments: elements(text, transaction).map((one) => units(leaf(one, amount))) };
  }
  if (!REPORTS[type]) return NOTHING;
  const money = (one = "") => ({
    currency: /<Amt Ccy="(\w+)"/.exec(one)?.[1],
    amount: units(leaf(one, "Amt"), leaf(one, "CdtDbtInd") === "DBIT" ? -1n : 1n),
  });
  const reports = elements(text, REPORTS[type]).map((report) => {
    // A credit line has an amount of its own.
    const balances = elements(report.replace(/<CdtLine>[\s\S]*?<\/CdtLine>/g, ""), "Bal");
    const coded = (code: RegExp) => balances.filter((one) => code.test(one));
    const interim = coded(/ITBD/);
    const closing = coded(/CLBD/)[0] ?? interim.pop();
    const entries = elements(report, "Ntry");
    return {
      opening: money(coded(/OPBD|PRCD/)[0] ?? interim[0]),
      closing: money(closing),
      entries: entries.map(money),
      booked: entries.filter((one) => !/<Sts>\s*(?:<Cd>)?(?:PDNG|INFO)/.test(one)).map(money),
    };
  });
  return { ...withEntries(reports), ...(type === "camt.054" && { statements: [] }) };
}

function withEntries(statements) {
  const entries = statements.flatMap((one) => one.entries.map(({ amount }) => amount));
  return { statements, entries };
}

/** True, false, or undefined when the file lacks an amount to tell by. */
export function isBalanced({ opening, closing, booked }) {
  const everything = [opening, closing, ...booked];
  if (everything.some(({ amount }) => amount === undefined)) return undefined;
  if (new Set(everything.flatMap(({ currency }) => currency ?? [])).size > 1) return false;
  return opening.amount + total(booked.map(({ amount }) => amount)) === closing.amount;
}
