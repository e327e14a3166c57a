<?xml version="1.0" encoding="UTF-8"?>
<Document xmlns="urn:iso:std:iso:20022:tech:xsd:pacs.008.001.08">
  <FIToFICstmrCdtTrf>
    <GrpHdr>
      <MsgId>PB-0313</MsgId>
      <CreDtTm>2026-03-13T07:45:00+01:00</CreDtTm>
      <NbOfTxs>2</NbOfTxs>
      <TtlIntrBkSttlmAmt Ccy="EUR">23765.40</TtlIntrBkSttlmAmt>
      <IntrBkSttlmDt>2026-03-13</IntrBkSttlmDt>
      <SttlmInf><SttlmMtd>CLRG</SttlmMtd></SttlmInf>
      <PmtTpInf><SvcLvl><Cd>SEPA</Cd></SvcLvl></PmtTpInf>
      <InstgAgt><FinInstnId><BICFI>PILACHLUXXX</BICFI></FinInstnId></InstgAgt>
    </GrpHdr>
      <CdtTrfTxInf>
        <PmtId><EndToEndId>PL-88213</EndToEndId><TxId>PB-0313-1</TxId></PmtId>
        <IntrBkSttlmAmt Ccy="EUR">21900.00</IntrBkSttlmAmt>
        <ChrgBr>SLEV</ChrgBr>
        <Dbtr>
          <Nm>Fenwick Foods AG</Nm>
          <PstlAdr><TwnNm>Luzern</TwnNm><Ctry>CH</Ctry></PstlAdr>
        </Dbtr>
        <DbtrAcct><Id><IBAN>CH6908412000731905526</IBAN></Id></DbtrAcct>
        <DbtrAgt><FinInstnId><BICFI>PILACHLUXXX</BICFI></FinInstnId></DbtrAgt>
        <CdtrAgt><FinInstnId><BICFI>WESRDEHBXXX</BICFI></FinInstnId></CdtrAgt>
        <Cdtr><Nm>Eckhart Instruments GmbH</Nm></Cdtr>
        <CdtrAcct><Id><IBAN>DE60290700510044718205</IBAN></Id></CdtrAcct>
        <RmtInf><Ustrd>Cold-room sensors, invoice 2026-0142</Ustrd></RmtInf>
      </CdtTrfTxInf>
      <CdtTrfTxInf>
        <PmtId><EndToEndId>PL-88214</EndToEndId><TxId>PB-0313-2</TxId></PmtId>
        <IntrBkSttlmAmt Ccy="EUR">1865.40</IntrBkSttlmAmt>
        <ChrgBr>SLEV</ChrgBr>
        <Dbtr>
          <Nm>Fenwick Foods AG</Nm>
          <PstlAdr><TwnNm>Luzern</TwnNm><Ctry>CH</Ctry></PstlAdr>
        </Dbtr>
        <DbtrAcct><Id><IBAN>CH6908412000731905526</IBAN></Id></DbtrAcct>
        <DbtrAgt><FinInstnId><BICFI>PILACHLUXXX</BICFI></FinInstnId></DbtrAgt>
        <CdtrAgt><FinInstnId><BICFI>MURBAT2GXXX</BICFI></FinInstnId></CdtrAgt>
        <Cdtr><Nm>Grünwald Optik KG</Nm></Cdtr>
        <CdtrAcct><Id><IBAN>AT233846000028401173</IBAN></Id></CdtrAcct>
        <RmtInf><Ustrd>Sorting camera service</Ustrd></RmtInf>
      </CdtTrfTxInf>
  </FIToFICstmrCdtTrf>
</Document>
