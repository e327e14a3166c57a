import { SOURCES, type Sources } from "./sources.ts";

export interface PaymentMapping {
  readonly kind: string;
  /** The path to the transactions. Without it, the message is one. */
  readonly transactions?: string;
  readonly sources?: Sources;
  /** The first that fits a transaction changes its kind and sources. */
  readonly cases?: readonly Case[];
}

/** Fits where the path `when` leads to something, and to the text `is` if that is given. */
export interface Case extends Partial<Pick<PaymentMapping, "kind" | "sources">> {
  readonly when: string;
  readonly is?: string;
}

const MT_BATCH: Sources = { reference: "./21/Reference", money: "./32B" };
const MT_ORDER: Sources = { ...MT_BATCH, endToEndId: "./21/Reference" };
const MT_BETWEEN_BANKS: Sources = {
  endToEndId: "./21/Reference",
  debtor: "52A 52D sender",
  debtorAgent: "sender",
  creditor: "58A 58D",
};
const MT_COVER: Case = {
  when: "variant",
  is: "COV",
  kind: "cover",
  sources: {
    coveredDebtor: "B/50A B/50F B/50K B/50",
    coveredCreditor: "B/59 B/59A B/59F",
    remittance: "B/70/Narrative",
  },
};
const PAIN: Sources = {
  valueDate: "ReqdExctnDt ReqdColltnDt",
  money: "./Amt/InstdAmt ./Amt/EqvtAmt/Amt ./InstdAmt",
  instructedMoney: "",
};

const isoParties = (debtor: string, creditor: string): Sources => ({
  debtor,
  debtorAccount: `${debtor}Acct`,
  debtorAgent: `${debtor}Agt`,
  creditor,
  creditorAccount: `${creditor}Acct`,
  creditorAgent: `${creditor}Agt`,
});

export const PAYMENTS: Record<string, PaymentMapping> = {
  "101": {
    kind: "transfer_request",
    transactions: "B",
    sources: { ...MT_ORDER, debtorAgent: "52A 52C 52D receiver" },
  },
  "102": { kind: "customer_transfer", transactions: "B", sources: MT_BATCH },
  "103": { kind: "customer_transfer" },
  "104": {
    kind: "direct_debit",
    transactions: "B",
    // The side that sends a direct debit is the one that is paid.
    sources: {
      ...MT_ORDER,
      debtor: SOURCES.creditor.mt,
      debtorAgent: SOURCES.creditorAgent.mt,
      creditor: SOURCES.debtor.mt,
      creditorAgent: SOURCES.debtorAgent.mt,
    },
    cases: [
      // A return repeats the original's fields, while the money and the message both go back.
      {
        when: "23E/Instruction_Code",
        is: "RTND",
        kind: "return",
        sources: {
          debtor: SOURCES.debtor.mt,
          debtorAgent: "52A 52C 52D receiver",
          creditor: SOURCES.creditor.mt,
          creditorAgent: "57A 57C 57D sender",
        },
      },
      {
        when: "23E/Instruction_Code",
        is: "RFDD",
        kind: "direct_debit_request",
        sources: { creditorAgent: "52A 52C 52D receiver" },
      },
    ],
  },
  "200": {
    kind: "bank_transfer",
    sources: { ...MT_BETWEEN_BANKS, debtorAccount: "53B", creditor: "sender" },
  },
  "202": { kind: "bank_transfer", sources: MT_BETWEEN_BANKS, cases: [MT_COVER] },
  "203": { kind: "bank_transfer", transactions: "Loop_20", sources: MT_BETWEEN_BANKS },
  "205": { kind: "bank_transfer", sources: MT_BETWEEN_BANKS, cases: [MT_COVER] },
  "pacs.003": { kind: "direct_debit", transactions: "DrctDbtTxInf" },
  "pacs.004": {
    kind: "return",
    transactions: "TxInf",
    sources: {
      reference: "RtrId",
      endToEndId: "OrgnlEndToEndId",
      uetr: "OrgnlUETR",
      money: "./RtrdIntrBkSttlmAmt",
      instructedMoney: "./RtrdInstdAmt",
      remittance: "OrgnlTxRef/RmtInf",
      // The money goes back, so the original's creditor pays.
      ...isoParties("OrgnlTxRef/Cdtr", "OrgnlTxRef/Dbtr"),
    },
    cases: [{ when: "RtrChain", sources: isoParties("RtrChain/Dbtr", "RtrChain/Cdtr") }],
  },
  "pacs.008": { kind: "customer_transfer", transactions: "CdtTrfTxInf" },
  "pacs.009": {
    kind: "bank_transfer",
    transactions: "CdtTrfTxInf",
    sources: { debtorAgent: "DbtrAgt InstgAgt sender", creditorAgent: "CdtrAgt InstdAgt receiver" },
    cases: [
      {
        when: "UndrlygCstmrCdtTrf",
        kind: "cover",
        sources: {
          coveredDebtor: "UndrlygCstmrCdtTrf/Dbtr",
          coveredCreditor: "UndrlygCstmrCdtTrf/Cdtr",
          remittance: "UndrlygCstmrCdtTrf/RmtInf RmtInf",
        },
      },
    ],
  },
  "pain.001": { kind: "transfer_request", transactions: "PmtInf/CdtTrfTxInf", sources: PAIN },
  "pain.008": { kind: "direct_debit_request", transactions: "PmtInf/DrctDbtTxInf", sources: PAIN },
};
