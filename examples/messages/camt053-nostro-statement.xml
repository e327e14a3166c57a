<?xml version="1.0" encoding="UTF-8"?>
<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.08">
  <BkToCstmrStmt>
    <GrpHdr>
      <MsgId>HT-STMT-260312</MsgId>
      <CreDtTm>2026-03-12T19:30:00-04:00</CreDtTm>
    </GrpHdr>
    <Stmt>
      <Id>HT-STMT-260312</Id>
      <LglSeqNb>49</LglSeqNb>
      <Acct>
        <Id><Othr><Id>0400918833</Id></Othr></Id>
        <Ccy>USD</Ccy>
        <Ownr><Id><OrgId><AnyBIC>WESRDEHBXXX</AnyBIC></OrgId></Id></Ownr>
        <Svcr><FinInstnId><BICFI>HUDSUS33XXX</BICFI></FinInstnId></Svcr>
      </Acct>
      <Bal>
        <Tp><CdOrPrtry><Cd>OPBD</Cd></CdOrPrtry></Tp>
        <Amt Ccy="USD">1250000.00</Amt>
        <CdtDbtInd>CRDT</CdtDbtInd>
        <Dt><Dt>2026-03-12</Dt></Dt>
      </Bal>
      <Bal>
        <Tp><CdOrPrtry><Cd>CLBD</Cd></CdOrPrtry></Tp>
        <Amt Ccy="USD">1201738.00</Amt>
        <CdtDbtInd>CRDT</CdtDbtInd>
        <Dt><Dt>2026-03-12</Dt></Dt>
      </Bal>
      <Ntry>
        <Amt Ccy="USD">48250.00</Amt>
        <CdtDbtInd>DBIT</CdtDbtInd>
        <Sts><Cd>BOOK</Cd></Sts>
        <BookgDt><Dt>2026-03-12</Dt></BookgDt>
        <ValDt><Dt>2026-03-12</Dt></ValDt>
        <AcctSvcrRef>HT6031209941</AcctSvcrRef>
        <BkTxCd><Domn><Cd>PMNT</Cd><Fmly><Cd>ICDT</Cd><SubFmlyCd>FICT</SubFmlyCd></Fmly></Domn></BkTxCd>
        <NtryDtls>
          <TxDtls>
            <Refs>
              <InstrId>WB26031200418</InstrId>
              <EndToEndId>WB26031200417</EndToEndId>
              <UETR>5d1c7f0e-83b4-4a69-9c52-e07a41b6d2f8</UETR>
            </Refs>
            <RltdPties>
              <Cdtr><Agt><FinInstnId><BICFI>DELTUS44XXX</BICFI><Nm>Delta Bank</Nm></FinInstnId></Agt></Cdtr>
            </RltdPties>
          </TxDtls>
        </NtryDtls>
        <AddtlNtryInf>Cover payment</AddtlNtryInf>
      </Ntry>
      <Ntry>
        <Amt Ccy="USD">12.00</Amt>
        <CdtDbtInd>DBIT</CdtDbtInd>
        <Sts><Cd>BOOK</Cd></Sts>
        <BookgDt><Dt>2026-03-12</Dt></BookgDt>
        <ValDt><Dt>2026-03-12</Dt></ValDt>
        <AcctSvcrRef>HT6031209942</AcctSvcrRef>
        <BkTxCd><Domn><Cd>ACMT</Cd><Fmly><Cd>MDOP</Cd><SubFmlyCd>CHRG</SubFmlyCd></Fmly></Domn></BkTxCd>
        <AddtlNtryInf>Wire fee</AddtlNtryInf>
      </Ntry>
    </Stmt>
  </BkToCstmrStmt>
</Document>
