/**
 * Where each business value stands in each message. A source is a list of paths, in the notation
 * of scope.ts. A message type reads the common sources of its standard, unless it has its own.
 */

// biome-ignore format: a table
export const SOURCES = {
  messageReference: { mt: "block4/Other/20/Reference", iso20022: "GrpHdr/MsgId AppHdr/BizMsgIdr" },
  duplicateMark:    { mt: "block5/PDE block5/PDM", iso20022: "AppHdr/PssblDplct" },
  copyMark:         { iso20022: "CpyDplctInd AppHdr/CpyDplct" },

  // Payments
  reference:        { mt: "./20/Reference", iso20022: "PmtId/InstrId PmtId/TxId" },
  endToEndId:       { iso20022: "PmtId/EndToEndId" },
  uetr:             { mt: "block3/121", iso20022: "PmtId/UETR" },
  valueDate:        { mt: "32A/Date 30/Date", iso20022: "IntrBkSttlmDt" },
  money:            { mt: "./32A ./32B", iso20022: "./IntrBkSttlmAmt" },
  instructedMoney:  { mt: "./33B", iso20022: "./InstdAmt" },
  debtor:           { mt: "50A 50F 50G 50H 50K", iso20022: "Dbtr" },
  debtorAccount:    { iso20022: "DbtrAcct" },
  debtorAgent:      { mt: "52A 52B 52C 52D sender", iso20022: "DbtrAgt" },
  creditor:         { mt: "59 59A 59F", iso20022: "Cdtr" },
  creditorAccount:  { iso20022: "CdtrAcct" },
  creditorAgent:    { mt: "57A 57B 57C 57D receiver", iso20022: "CdtrAgt" },
  coveredDebtor:    { mt: "block4/B/50A block4/B/50F block4/B/50K", iso20022: "UndrlygCstmrCdtTrf/Dbtr" },
  coveredCreditor:  { mt: "block4/B/59 block4/B/59A block4/B/59F", iso20022: "UndrlygCstmrCdtTrf/Cdtr" },
  cover:            { mt: "variant", iso20022: "UndrlygCstmrCdtTrf" },
  remittance:       { mt: "70/Narrative 77T/Narrative", iso20022: "RmtInf UndrlygCstmrCdtTrf/RmtInf" },
  chargeBearer:     { mt: "71A/Code", iso20022: "ChrgBr" },
  instruction:      { mt: "23E/Instruction_Code" },
  bankNarrative:    { mt: "72/Narrative" },
  returnReason:     { iso20022: "RtrRsnInf/Rsn/Cd RtrRsnInf/Rsn/Prtry RtrRsnInf/RtrRsn/Cd OrgnlGrpInf/RtrRsnInf/Rsn/Cd" },
  originalReference: { iso20022: "OrgnlInstrId OrgnlTxId" },

  // Statements
  statementReference: { mt: "20/Reference", iso20022: "./Id" },
  statementNumber:  { mt: "28C/Statement_Number 28/Statement_Number", iso20022: "LglSeqNb ElctrncSeqNb" },
  page:             { mt: "28C/Sequence_Number 28/Sequence_Number", iso20022: "StmtPgntn/PgNb RptPgntn/PgNb MsgPgntn/PgNb" },
  account:          { mt: "25 25P", iso20022: "Acct" },
  accountCurrency:  { mt: "60F/Currency 60M/Currency 62F/Currency 62M/Currency 34F/Currency 64/Currency 90C/Currency 90D/Currency", iso20022: "Acct/Ccy Bal/Amt/Ccy" },

  // Their entries
  entryMoney:       { mt: "./61", iso20022: "./Amt" },
  mark:             { mt: "./61/Debit_Credit_Mark", iso20022: "./CdtDbtInd" },
  reversal:         { iso20022: "./RvslInd" },
  status:           { iso20022: "./Sts/Cd ./Sts/Prtry ./Sts" },
  entryValueDate:   { mt: "./61/Value_Date", iso20022: "./ValDt" },
  bookingDate:      { mt: "./61/Entry_Date", iso20022: "./BookgDt" },
  ownerReference:   { mt: "./61/Reference_for_the_Account_Owner", iso20022: "Refs/EndToEndId Refs/InstrId Refs/PmtInfId Btch/PmtInfId NtryRef" },
  bankReference:    { mt: "./61/Reference_of_the_Account_Servicing_Institution", iso20022: "./AcctSvcrRef" },
  description:      { mt: "./86/Narrative ./61/Supplementary_Details", iso20022: "./AddtlNtryInf" },

  // The transactions of an entry
  detailEndToEndId: { iso20022: "Refs/EndToEndId" },
  detailUetr:       { iso20022: "Refs/UETR" },
  detailBankReference: { iso20022: "Refs/AcctSvcrRef" },
  detailDescription: { iso20022: "AddtlTxInf" },
  detailReturn:     { iso20022: "RtrInf" },
  payer:            { iso20022: "RltdPties/Dbtr" },
  payerAccount:     { iso20022: "RltdPties/DbtrAcct" },
  payerAgent:       { iso20022: "RltdAgts/DbtrAgt" },
  payee:            { iso20022: "RltdPties/Cdtr" },
  payeeAccount:     { iso20022: "RltdPties/CdtrAcct" },
  payeeAgent:       { iso20022: "RltdAgts/CdtrAgt" },
} satisfies Record<string, { mt?: string; iso20022?: string }>;

export type Source = keyof typeof SOURCES;
export type Sources = Partial<Record<Source, string>>;

export interface PaymentMapping {
  readonly kind: string;
  /** The path to the transactions. Without it, the message is one. */
  readonly transactions?: string;
  readonly sources?: Sources;
}

export interface ReportMapping {
  readonly kind: "statement" | "interim" | "notification";
  /** The path to the accounts' reports. Without it, the message is one. */
  readonly reports?: string;
  /** The path from a report to its entries. Without it, the report is one. */
  readonly entries?: string;
  /** The debit or credit mark, where the message type itself says it. */
  readonly mark?: "D" | "C";
  readonly sources?: Sources;
}

const MT_BATCH: Sources = { reference: "./21/Reference", money: "./32B" };
const MT_BETWEEN_BANKS: Sources = {
  endToEndId: "./21/Reference",
  debtor: "52A 52D sender",
  debtorAgent: "sender",
  creditor: "58A 58D",
  remittance: "block4/B/70/Narrative",
};
const PAIN: Sources = {
  valueDate: "ReqdExctnDt ReqdColltnDt",
  money: "./Amt/InstdAmt ./Amt/EqvtAmt/Amt ./InstdAmt",
  instructedMoney: "",
};

export const PAYMENTS: Record<string, PaymentMapping> = {
  "101": {
    kind: "transfer_request",
    transactions: "B",
    sources: { ...MT_BATCH, debtorAgent: "52A 52C receiver" },
  },
  "102": { kind: "customer_transfer", transactions: "B", sources: MT_BATCH },
  "103": { kind: "customer_transfer" },
  "104": {
    kind: "direct_debit",
    transactions: "B",
    // The side that sends a direct debit is the one that is paid.
    sources: {
      ...MT_BATCH,
      debtor: "59 59A",
      debtorAgent: "57A 57C 57D receiver",
      creditor: "50A 50K",
      creditorAgent: "52A 52C 52D sender",
    },
  },
  "200": {
    kind: "bank_transfer",
    sources: { ...MT_BETWEEN_BANKS, debtorAccount: "53B", creditor: "sender" },
  },
  "202": { kind: "bank_transfer", sources: MT_BETWEEN_BANKS },
  "203": { kind: "bank_transfer", transactions: "Loop_20", sources: MT_BETWEEN_BANKS },
  "205": { kind: "bank_transfer", sources: MT_BETWEEN_BANKS },
  "pacs.003": { kind: "direct_debit", transactions: "DrctDbtTxInf" },
  "pacs.004": {
    kind: "return",
    transactions: "TxInf",
    // The return chain names the parties of the way back; the original names them the other way.
    sources: {
      reference: "RtrId",
      endToEndId: "OrgnlEndToEndId",
      uetr: "OrgnlUETR",
      money: "./RtrdIntrBkSttlmAmt",
      instructedMoney: "./RtrdInstdAmt",
      debtor: "RtrChain/Dbtr OrgnlTxRef/Cdtr",
      debtorAccount: "RtrChain/DbtrAcct OrgnlTxRef/CdtrAcct",
      debtorAgent: "RtrChain/DbtrAgt OrgnlTxRef/CdtrAgt",
      creditor: "RtrChain/Cdtr OrgnlTxRef/Dbtr",
      creditorAccount: "RtrChain/CdtrAcct OrgnlTxRef/DbtrAcct",
      creditorAgent: "RtrChain/CdtrAgt OrgnlTxRef/DbtrAgt",
      remittance: "OrgnlTxRef/RmtInf",
    },
  },
  "pacs.008": { kind: "customer_transfer", transactions: "CdtTrfTxInf" },
  "pacs.009": {
    kind: "bank_transfer",
    transactions: "CdtTrfTxInf",
    sources: { debtorAgent: "DbtrAgt InstgAgt sender", creditorAgent: "CdtrAgt InstdAgt receiver" },
  },
  "pain.001": { kind: "transfer_request", transactions: "PmtInf/CdtTrfTxInf", sources: PAIN },
  "pain.008": { kind: "direct_debit_request", transactions: "PmtInf/DrctDbtTxInf", sources: PAIN },
};

const MT_CONFIRMATION: Sources = {
  entryMoney: "32A",
  entryValueDate: "32A/Date",
  bookingDate: "13D/Date",
  ownerReference: "21/Reference",
  bankReference: "20/Reference",
  description: "72/Narrative",
  detailUetr: "block3/121",
};

export const REPORTS: Record<string, ReportMapping> = {
  "900": { kind: "notification", mark: "D", sources: MT_CONFIRMATION },
  "910": {
    kind: "notification",
    mark: "C",
    sources: { ...MT_CONFIRMATION, payer: "50A 50F 50K 52A 52D", payerAgent: "52A 52D" },
  },
  "940": { kind: "statement", entries: "Loop_61" },
  "942": { kind: "interim", entries: "Loop_61" },
  "950": { kind: "statement", entries: "Loop_61" },
  "camt.052": { kind: "interim", reports: "Rpt", entries: "Ntry" },
  "camt.053": { kind: "statement", reports: "Stmt", entries: "Ntry" },
  "camt.054": { kind: "notification", reports: "Ntfctn", entries: "Ntry" },
};
