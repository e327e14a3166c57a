<?xml version="1.0" encoding="UTF-8"?>
<Envelope>
  <AppHdr xmlns="urn:iso:std:iso:20022:tech:xsd:head.001.001.02">
    <Fr><FIId><FinInstnId><BICFI>DELTUS44XXX</BICFI></FinInstnId></FIId></Fr>
    <To><FIId><FinInstnId><BICFI>DELTUS44NOL</BICFI></FinInstnId></FIId></To>
    <BizMsgIdr>DT-0313-5508</BizMsgIdr>
    <MsgDefIdr>pacs.008.001.08</MsgDefIdr>
    <CreDt>2026-03-13T08:12:40-05:00</CreDt>
  </AppHdr>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:pacs.008.001.08">
    <FIToFICstmrCdtTrf>
      <GrpHdr>
        <MsgId>DT-0313-5508</MsgId>
        <CreDtTm>2026-03-13T08:12:40-05:00</CreDtTm>
        <NbOfTxs>1</NbOfTxs>
        <SttlmInf><SttlmMtd>INGA</SttlmMtd></SttlmInf>
      </GrpHdr>
      <CdtTrfTxInf>
        <PmtId>
          <InstrId>DT-0313-5508</InstrId>
          <EndToEndId>NOTPROVIDED</EndToEndId>
          <UETR>5d1c7f0e-83b4-4a69-9c52-e07a41b6d2f8</UETR>
        </PmtId>
        <IntrBkSttlmAmt Ccy="USD">48225.00</IntrBkSttlmAmt>
        <IntrBkSttlmDt>2026-03-13</IntrBkSttlmDt>
        <InstdAmt Ccy="USD">48250.00</InstdAmt>
        <ChrgBr>SHAR</ChrgBr>
        <ChrgsInf>
          <Amt Ccy="USD">25.00</Amt>
          <Agt><FinInstnId><BICFI>DELTUS44XXX</BICFI></FinInstnId></Agt>
        </ChrgsInf>
        <Dbtr>
          <Nm>Eckhart Instruments GmbH</Nm>
          <PstlAdr>
            <StrtNm>Hafenstrasse</StrtNm>
            <BldgNb>41</BldgNb>
            <PstCd>28195</PstCd>
            <TwnNm>Bremen</TwnNm>
            <Ctry>DE</Ctry>
          </PstlAdr>
        </Dbtr>
        <DbtrAcct><Id><IBAN>DE60290700510044718205</IBAN></Id></DbtrAcct>
        <DbtrAgt><FinInstnId><BICFI>WESRDEHBXXX</BICFI></FinInstnId></DbtrAgt>
        <CdtrAgt><FinInstnId><BICFI>DELTUS44NOL</BICFI></FinInstnId></CdtrAgt>
        <Cdtr>
          <Nm>Calloway Marine Supply Inc</Nm>
          <PstlAdr>
            <AdrLine>220 Canal Street</AdrLine>
            <AdrLine>New Orleans LA 70130</AdrLine>
            <AdrLine>United States</AdrLine>
          </PstlAdr>
        </Cdtr>
        <CdtrAcct><Id><Othr><Id>7730418265</Id></Othr></Id></CdtrAcct>
        <RmtInf><Ustrd>/INV/2026-0188 SONAR HOUSINGS</Ustrd></RmtInf>
      </CdtTrfTxInf>
    </FIToFICstmrCdtTrf>
  </Document>
</Envelope>
