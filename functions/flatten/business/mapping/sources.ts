/**
 * Where each business value stands in each message. A source is a list of paths, in the notation
 * of ../scope.ts. A message type reads the common sources of its standard, unless it has its own.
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
  debtor:           { mt: "50A 50F 50G 50H 50K 50", iso20022: "Dbtr" },
  debtorAccount:    { iso20022: "DbtrAcct" },
  debtorAgent:      { mt: "52A 52B 52C 52D sender", iso20022: "DbtrAgt" },
  creditor:         { mt: "59 59A 59F", iso20022: "Cdtr" },
  creditorAccount:  { iso20022: "CdtrAcct" },
  creditorAgent:    { mt: "57A 57B 57C 57D receiver", iso20022: "CdtrAgt" },
  remittance:       { mt: "70/Narrative 77T/Narrative", iso20022: "RmtInf" },
  coveredDebtor:    {},
  coveredCreditor:  {},
  chargeBearer:     { mt: "71A/Code", iso20022: "ChrgBr" },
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
  ownerReference:   { mt: "./61/Reference_for_the_Account_Owner", iso20022: "Refs/EndToEndId Refs/InstrId Refs/PmtInfId" },
  bankReference:    { mt: "./61/Reference_of_the_Account_Servicing_Institution", iso20022: "./AcctSvcrRef" },
  batchReference:   { iso20022: "Btch/PmtInfId NtryRef" },
  transactionCode:  { mt: "./61", iso20022: "./BkTxCd" },
  information:      { mt: "./86" },
  description:      { mt: "./61/Supplementary_Details ./NS/Unparsed", iso20022: "./AddtlNtryInf" },

  // The transactions of an entry
  batchSize:        { iso20022: "./Btch/NbOfTxs" },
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
