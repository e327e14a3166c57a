<?xml version="1.0" encoding="UTF-8"?>
<Document xmlns="urn:iso:std:iso:20022:tech:xsd:pain.001.001.09">
  <CstmrCdtTrfInitn>
    <GrpHdr>
      <MsgId>FF-2026-03-12-01</MsgId>
      <CreDtTm>2026-03-12T16:05:00+01:00</CreDtTm>
      <NbOfTxs>2</NbOfTxs>
      <CtrlSum>23765.40</CtrlSum>
      <InitgPty><Nm>Fenwick Foods AG</Nm></InitgPty>
    </GrpHdr>
    <PmtInf>
      <PmtInfId>SUPPLIERS-W11</PmtInfId>
      <PmtMtd>TRF</PmtMtd>
      <PmtTpInf><SvcLvl><Cd>SEPA</Cd></SvcLvl></PmtTpInf>
      <ReqdExctnDt><Dt>2026-03-13</Dt></ReqdExctnDt>
      <Dbtr>
        <Nm>Fenwick Foods AG</Nm>
        <PstlAdr><TwnNm>Luzern</TwnNm><Ctry>CH</Ctry></PstlAdr>
      </Dbtr>
      <DbtrAcct><Id><IBAN>CH6908412000731905526</IBAN></Id></DbtrAcct>
      <DbtrAgt><FinInstnId><BICFI>PILACHLUXXX</BICFI></FinInstnId></DbtrAgt>
      <ChrgBr>SLEV</ChrgBr>
      <CdtTrfTxInf>
        <PmtId><EndToEndId>PL-88213</EndToEndId></PmtId>
        <Amt><InstdAmt Ccy="EUR">21900.00</InstdAmt></Amt>
        <CdtrAgt><FinInstnId><BICFI>WESRDEHBXXX</BICFI></FinInstnId></CdtrAgt>
        <Cdtr>
          <Nm>Eckhart Instruments GmbH</Nm>
          <PstlAdr><TwnNm>Bremen</TwnNm><Ctry>DE</Ctry></PstlAdr>
        </Cdtr>
        <CdtrAcct><Id><IBAN>DE60290700510044718205</IBAN></Id></CdtrAcct>
        <RmtInf><Ustrd>Cold-room sensors, invoice 2026-0142</Ustrd></RmtInf>
      </CdtTrfTxInf>
      <CdtTrfTxInf>
        <PmtId><EndToEndId>PL-88214</EndToEndId></PmtId>
        <Amt><InstdAmt Ccy="EUR">1865.40</InstdAmt></Amt>
        <CdtrAgt><FinInstnId><BICFI>MURBAT2GXXX</BICFI></FinInstnId></CdtrAgt>
        <Cdtr>
          <Nm>Grünwald Optik KG</Nm>
          <PstlAdr><TwnNm>Graz</TwnNm><Ctry>AT</Ctry></PstlAdr>
        </Cdtr>
        <CdtrAcct><Id><IBAN>AT233846000028401173</IBAN></Id></CdtrAcct>
        <RmtInf><Ustrd>Sorting camera service</Ustrd></RmtInf>
      </CdtTrfTxInf>
    </PmtInf>
  </CstmrCdtTrfInitn>
</Document>
