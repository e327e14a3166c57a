// The leaves of ISO 20022 that are not text, from the published schemas (see docs/iso20022.md).
// `Name` has the type wherever it stands, `Parent/Name` only under that parent.
export const LEAF_TYPES = {
  NUMERIC: `
    AccptdAmt AcrdIntrstAmt AcrdIntrstNAV AddtlRghtThrshldPctg AddtlSbcptCost AddtlTaxAmt
    AdjstdSbcptAmt AggtShrtPosLmt AggtdCdtAmt AggtdDbtAmt AltrnCcyItm Amt Amt1 Amt2 AmtDue AmtToDbt
    AmtWthCcy AmtWthtCcy AmtsdVal AplblRate ApldAmt ApldRate AvrgAcqstnPric AvrgPric BabyBdDnmtn
    Bal BaseCcyItm BckUpWhldgTaxAmt Bdry BdryAmt BdryRate BookVal BuyUpAmt CcyAmt CdtNoteAmt
    CertClldAmt ChrgAmt ChrgsAmt CntPerPrd ColltnAmt CompstnAmt ComssnAmt ConfdAmt AmtDtls/CptlGn
    CrrctdAmt CrstllsdAmt CrstllsdUnitsNb CrstllstnAmt CshAmt CshAmtBrghtFwd CshAmtCrrdFwd CshCmpnt
    CshInLieuOfShr CshIncntiv CtrlSum CtryNtlFdrlTaxAmt CurFctr CurInvstmtAmt CurPric Days DaysAcrd
    DaysInPrd DaysInYr DealPric DgtlTknUnit DmdAmt DmdDvddAmt DmdFndAmt DmdIntrstAmt DmdRyltsAmt
    DpstryClldAmt DscntApldAmt DtldCtrlSum DueChrgs DuePyblAmt UsdPctg/EQ EQAmt EQQty EURtntnTaxAmt
    EUTaxRtntnAmt ElctrncMnyTknSttlmQty ElctrncSeqNb EntitldAmt EntitlmntRatio EqtyCmpnt EqulstnAmt
    EqulstnRate EstmtdPctgOfFndTtlNAV EstmtdPctgOfShrClssTtlNAV EstmtdTtlNAV EstmtdTtlNAVChngRate
    ExctgBrkrAmt FATCATaxAmt FXRate FaceAmt FinTxTaxRate FrAmt FrgnIncmAmt FrstColltnAmt FsclStmp
    FsclStmpAmt FullyFrnkdAmt GrmnLclTax1Amt GrmnLclTax2Amt GrmnLclTax3Amt GrmnLclTax4Amt GrssAmt
    GrssCshAmt HldgVal IncmCurPrd IncmLmtCurPrd IncmLmtNxtPrd IncmPrtn IndmntyAmt IndxPts
    IndxRateBsis InitlAmt InstdAmt IntrBkSttlmAmt IntrstAcrdNbOfDays IntrstAmt IntrstRate
    IsseDscntAmt LclBrkrComssnAmt LclTaxAmt LftmAllwnc LglSeqNb LkSetOrdrSeq LwstInvstdAmtCurYr
    ManfctrdDvddAmt ManfctrdDvddPmtAmt MaxAllwdOvrsbcptRate MaxAmt MinPayInAmt MktClmAmt
    UsdPctg/NEQ NEQAmt NEQQty NRATaxAmt NbOfCtrPties PnltyDtls/NbOfDays NbOfDaysAcrd NbOfDocs
    NbOfDrwdwnTrnchs NbOfMvmntRcrds NetMvmntDtls/NbOfNtries NbOfPmts NetAmt NetCshAmt NewAvrgPric
    NewVol NonRfnddAmt NoteDnmtn NtnlCcyAndAmt NtnlDvddPybl NtnlDvddPyblAmt NtnlTax NtnlTaxAmt
    NtwkFeeQty NxtFctr NxtIntrstRate OrgnlAmt OrgnlCcyAndOrdrdAmt OrgnlCost OrgnlCtrlSum
    OrgnlInstdAmt OrgnlIntrBkSttlmAmt OrgnlInvstgtnSeq OrgnlNtryAmt OrgnlPctgInstd OrgnlVol
    OwnrshPctg Pctg PctgOfAllwnc PctgOfFndTtlNAV PctgOfShrClssTtlNAV PctgOfTtlTrfVal
    PctgOfVtngRghts PctgRate PdChrgs PdctAmt PdctQty PerScty PmtLevyTaxAmt PngAgtComssnAmt
    PnsnCmcmntLumpSumRmng PreAgrdXchgRate Pric PricVal PrncplOrCrps PropsdRate PrratnFrctn PrvsFctr
    PrvsHldgVal PrvsPay PrvsPric PrvsTax PrvsTtlNAV PrvsYrSbcptAmt PrvsYrsSbcptAmt PstgFeeAmt
    PstngAmt QrmQtyPctg AmtToQty/Qty IntrmdtScty/Qty PrtryQty/Qty QtyToAmt/Qty SvcItmCrrctn/Qty
    SvcItmTtls/Qty Qty1 Qty2 Rate RedPrmAmt RfnddAmt RfnddSbcptAmt RgltryFeesAmt RinvstmtAmt
    RmtdAmt RndgFctr RsltgAmt RtrdInstdAmt RtrdIntrBkSttlmAmt RtrmntAge RvsdInstdAmt
    RvsdIntrBkSttlmAmt ScndLvlTaxAmt SctyClldAmt Seq MvmntRcrd/SeqNb Tax/SeqNb TaxRmt/SeqNb
    ShppgFeesAmt ShrsQtyThrshld ShrtPosLmt SlctnFees SndryOrOthrAmt SpclCncssnAmt StdAmt StdRate
    StmpDtyAmt StockXchgTax StockXchgTaxAmt StsCshAmt SttlmAmt SubTtlAmt Sum TaxAmt TaxArrearAmt
    TaxArrearsAmt TaxCdt TaxCdtAmt TaxCdtRate TaxClctnBase TaxDdctn TaxDfrrdAmt TaxFreeAmt
    TaxOnIncmAmt TaxOnPrfts TaxRclmAmt TaxRclmRate TaxVchrRate TaxblAmt TaxblBaseAmt
    TaxblIncmPerShr ThrshldNb ThrshldPctg ToAmt TrfRate TrfTaxAmt TrfrmatnRate TtlAmt
    TtlAmtNetDrwdwn TtlAmtOutsdng TtlAmtYrToDt TtlChrgsAmt TtlChrgsAndTaxAmt TtlCshFrCshOrdrs
    TtlCshFrUnitOrdrs TtlFees TtlHldgsValOfPg TtlHldgsValOfStmt TtlIntrBkSttlmAmt
    TtlIntrstAndTaxAmt TtlNAV TtlNAVChngRate TtlNbOfDocs TtlNbOfVtngRghts TtlNetNtryAmt
    TtlOvrhdApld TtlRtrdIntrBkSttlmAmt TtlRvsdIntrBkSttlmAmt TtlSbcptAmt TtlTaxAmt TtlTaxblBaseAmt
    TtlTaxs TtlTrfVal TtlUnitsNb TtlUnitsOutsdng TxTax TxTaxAmt TxnlUnits UclmdAmt UcrstllsdAmt
    UcrstllsdUnitsNb UfrnkdAmt Unit UnitPric UnitsNb UsdPctg UsfrctPctg UusdTaxDdctn Val
    ValAddedTaxAmt ValtnHrcut Vol VolChng VoltlyMrgn VoteQty WhldgOfFrgnTaxAmt WhldgOfLclTaxAmt
    WhldgTaxAmt WhldgTaxRate XchgRate XchgRateBase XmptdAmt YldToMtrtyRate`,
  DATE: `
    AcqstnDt ActlDt ActlTrfDt AvrgDt BirthDt BrgnDt BrgnSttlmDt ChqMtrtyDt ClctnDt ConvsDt
    CoverPrtctDt CpnDt CshSttlmDt CurValDt DelydDbtDt AnncmntDt/Dt Authntcn/Dt AvlblDt/Dt BalDt/Dt
    BookgDt/Dt BuyInSttlmDt/Dt CertfctnDtTm/Dt ClctnData/Dt ComssnClctnDt/Dt ConfdDt/Dt
    CorpActnRltdDt/Dt CreDtTm/Dt CrtApprvlDt/Dt CutOffDt/Dt Dt/Dt DtOrDtTm/Dt DtOrPrd/Dt DtTm/Dt
    Dtls/Dt DvddRnkgDt/Dt EarlstCallBckDt/Dt EarlstPmtDt/Dt EndDt/Dt EqulstnDt/Dt EstmtdVal/Dt
    ExDvddDt/Dt ExctnReqdDtTm/Dt FXRateFxgDt/Dt FctvDt/Dt FctvIntrBkSttlmDt/Dt FctvSttlmDt/Dt
    FctvTrfDt/Dt FilgDt/Dt GrnshmtRmt/Dt GrntedPrtcptnDt/Dt HldgBal/Dt HrgDt/Dt InitlDtOfShrhldg/Dt
    IntnddSttlmDt/Dt InvstmtsToFllwVal/Dt IsseDt/Dt JrnlDt/Dt LastTradgDt/Dt LateDlvryDt/Dt
    LatstValtn/Dt LmtVldAsOfDt/Dt LotDtTm/Dt LpsdDt/Dt LtryDt/Dt MktClmTrckgEndDt/Dt MrgnFxgDt/Dt
    NewMtrtyDt/Dt NtryDt/Dt OpngSttlmDt/Dt OrgnlNtryValDt/Dt OrgnlPstngDt/Dt OrgnlReqdExctnDt/Dt
    PmtDt/Dt PrcgDt/Dt PrpssDt/Dt PrratnDt/Dt Prtry/Dt PrvsRptDtTm/Dt PrvsTradDtTm/Dt PstngDt/Dt
    PstngDtTm/Dt QtnDt/Dt RateChngDt/Dt Rcrd/Dt RcrdDt/Dt ReqdExctnDt/Dt ReqdTrfDt/Dt RltdDt/Dt
    RptDt/Dt RptDtTm/Dt RptPrd/Dt RsltPblctnDt/Dt SpclExDt/Dt StartDt/Dt StartDtTm/Dt StmtDt/Dt
    StmtDtTm/Dt StmtPrd/Dt SttlmDt/Dt SysDt/Dt Tax/Dt TaxFreeCshAmt/Dt TaxRmt/Dt TradDt/Dt
    TradDtTm/Dt TtlBookVal/Dt UcondlDt/Dt ValDt/Dt ValOfPnsnPlcyOrPlanOrSchme/Dt VoteRctDtTm/Dt
    WhlyUcondlDt/Dt XpctdSttlmDt/Dt XpctdValDt/Dt XpryDt/Dt DtDsgntdToBnfcry DtFrstQlfygAddtn
    DtOfDth DtOfFrstSbcpt DtOfSgntr DtPrcd DtdDt EQDt EarlstPmtDt EndDt EntitlmntFxgDt ErrDt EvtDt
    FltgRateFxgDt FlxblDrwdwnTrggrdDt FnlColltnDt FnlPmtDt FrDt FrstColltnDt FrstPmtDt InstrDt
    IntrBkSttlmDt InvcDt IsseDt ItmDt JrnlActvtyDt MtrtyDt NEQDt NewAvrgDt NxtCllblDt NxtCpnDt
    OrdrDt OrgnlFnlColltnDt OrgnlIntrBkSttlmDt OrgnlReqdColltnDt OrgnlReqdExctnDt PmtDt PmtDueDt
    PnsnCmcmntLumpSumDt PoolgAdjstmntDt PreNtfctnDt PrtctDt PstngDt PtDt PutblDt RegnDt
    ReqdColltnDt Inf/ReqdExctnDt Initn/ReqdExctnDt MvmntGnlInf/ReqdExctnDt OrgnlPmtInf/ReqdExctnDt
    OrgnlTxRef/ReqdExctnDt PmtInf/ReqdExctnDt ReqdSttlmDt ReqdTradDt ReqdTrfDt ReqdValDt
    RfrdDocRltdDt RltdDt RptDt SndOutDt StartDt StlDt SttlmDt SysDt TaxDt ToDt
    TradActvtyCtrctlSttlmDt TradDt TrchDt TrfOrdrDtForm TrggrdDt UpdDt CshMvmntDtls/ValDt
    DtDtls/ValDt NetRptData/ValDt RptData/ValDt ValDtToDbt VldtnDt XpctdValDt AddtlId/XpryDt
    FinInstrmAttrbts/XpryDt UndrlygScty/XpryDt YrMnthDay`,
  TIMESTAMP: `
    AccptncDtTm AckdStsTmStmp BizPrcgDt CdtDtTm CreDt CreDtAndTm CreDtTm DbtDtTm DbtrDcsnDtTm Ddln
    DeactvtnDtAndTm DtAndTmStmp DtOfVrfctn DtTm EQDtTm EndTm FctvTm FrDtTm MtchdStsTmStmp
    MtgDtAndTm NEQDtTm OrdrDtTm OrgnlCreDtTm QtnDt QtnDtTm Instr/ReqdExctnDt ReqdExctnDtTm SchdldTm
    SctiesBlckgPrdEndDt StartTm StsDt ToDtTm TxDtTm CrrctnTx/ValDt Undrlyg/ValDt XpryDtTm`,
  BOOLEAN: `
    AMLReq AccptncRslt/Accptd AcctCcyInd AcctIdInd AcctInd AcctOwnrInd AcctSvcrInd AcctTpInd
    AcrdIntrstAmtSgn AcrdIntrstInd RptGnlDtls/ActvtyInd StmtGnlDtls/ActvtyInd SubAcctDtls/ActvtyInd
    AddtlAsst AddtlFndsDsgntd AmdmntInd AmtModAllwd AnyInf ApldOptnInd AssgnmtCxlConf
    AssoctdPoolAcct AsstsHeldInOwnNm AttndeeEmailReqrdInd AttndntMsgCpbl AudtdInd AvlbtyInd
    BilLmtInd BlckTrf BnfclOwnrDsclsr BnftCrstllstnEvtOcrd BrkrgAmtInd BtchBookg CardPres CcyInd
    PmtRtrCrit/CdtDbtInd CdtrAcctInd CdtrAgtInd CdtrInd CertfctnBrkdwnInd CertfctnInd
    CertfctnReqrdInd ChngAllwdInd ChngInstrInd ChrgInclInd ChrgInd ChrgsApldInd CllblInd
    ClntLftmAllwncPrtcn ClsrPrdInd CmltvTaxInd CncrrntCallInd ComAdrInd ComssnWvrInd
    CondlPmtAplblInd CondlSctiesDlvry ConfOfHldgReqrd CpyDtls/CpyInd CrdhldrPres CshCmpntInd
    CtctRefInd CtryIdInd CumDvddInd CurYr DbtAuthstn DbtrAcctInd DbtrAgtInd DbtrInd DfltOptnInd
    DmtrlsdInd DtAdjstmntRuleInd DthUdrLmt DualFndInd EarlyPmt EarlyPmtAllwd ElgblBalInd
    ElgblForColl ElgblForCollInd ElgbltyInd EndToEndIdInd EscrwToMtrtyInd EstmtdPricInd
    EstmtdRateInd EvtInd EvtTpInd ExctnTpInd FcstInd FllbckInd FmlyMdclInsrncInd FngbInd ForInfOnly
    FrftrOfIntrstInd FrqcyInd FwdReqInd GnrtdOrdr Grantd GrntedPmt GrntedPmtReqd GrpCxl GrpRtr
    GrpRvsl HghPrtyInd HldInd HldgsInd HstrcData Incl InclInd Ind InftvInd Inslvncy InstdAmtInd
    InstdRmbrsmntAgtInd InstgRmbrsmntAgtInd InstrCpyInd InstrInd IntrBkSttlmAmtInd IntrBkSttlmDtInd
    IntrmyInd IntrstInclInPric IntrstPmt InvstrPrtcnAssoctnMmbsh IsFrmtd KeyAttrbtsInd LastPgInd
    LftmAllwncPrtcn LkSetIdInd LkSetOrdrIdInd LkSetOrdrSeqInd Lqdty LttrOfGrntedDlvryInd
    MktClmSttlmInd MltplPnsnCmcmntLumpSums MmbIdInd MmbRtrAdrInd MplyeeTermntnInd MsgIdInd
    MssngCoverInd MssngRefData MtrtyDtMod MulLmtInd NRATaxRptblInd NbOfPmtsInd NewAmtInd NmInd
    NonSfgrddGrntedBnfts NonWrpprTrf NotAvlbl NtfctnCxl NtryAmtInd NtryDtInd NtryRefInd NtryStsInd
    OnLineCntxt OneManOneVoteInd OthrTaxCdInd Outsdng OvrsbcptChrgInd OwnAcctTrfInd PerAttndee
    PmtInfCxl PmtInfRvsl PmtInstrStsDtTmInd PmtInstrStsInd PmtInstrStsRsnInd PmtMTInd PmtMtdInd
    PmtTpInd PradvcInd PrcgDtInd PrcgVldtyTmInd PrtctChrgInd PrtlDscvry PrtlElctnInd PrtlInstdQty
    PrtlVoteAllwd PrtlyExctdInd PrtyInd PrvsInstrInvldtyInd PssblDplct PssblDplctFlg
    PssblDplctInstr PurpInd PutblInd QlfrInd QrmReqrd RcncltnInd RcnfrmInstrs RcptOfDrwdwnInd
    RedChrgsApldInd RegdAdrInd RegdTxInd ReopCaseIndctn ReqdExctnDtInd RghtToWdrwInd
    RghtsOvrsbcptInd RghtsRndUpPrvlgInd RghtsTrfblInd RingFncdDrwdwnAssts RsdlCshInd
    RspnThrghChainInd RspnsblPtyInd RsrchFeeInd RstrctdInd RstrctnInd RtnInd RtrLeg RtrSctiesInd
    RtrZeroPos RtrmntAgePrtcn RvsDtchAuctnInd RvslInd SMEGrwthMkt SbcptChrgInd SbjtDtlsInd SbjtInd
    SbjtToPnlties SctiesRegn SctyIntrstOrSetOff SfgrdBnft Sgn Shrg ShrhldrRghtsDrctvInd
    SlctnDealrFeeInd SpltVoteAllwd SpprtdByAcctSvcr SrrndrShrsToAgtInd SsnPrdInd StartDtTmInd
    StepUpChrgInd StepUpPrvlgInd StgInstr StgInstrInd StgOrdrIdInd StgOrdrInd StmpDtyInd StsInd
    SttldTxInd SubAcctInd SubmittdBySctyHldr SysCcyInd SysDtInd SysIdInd SysMmbInd SysStsInd
    TaxFreeCshPrtcn TaxLotInd TempFinInstrmInd TempInd TpInd TrckgInd TrfRsltsInChngOfBnfclOwnr
    Trggrd TtlAmtInd TxIdInd TxSbjtToBuyIn UknwnInd UsdAmtInd UsdPctgInd ValDtInd VarblRateInd
    VldToInd VldtyFrInd VoteExctnConf WdrwlAllwdInd WdrwlForResdtlPurchsPrgrs Wdrwn
    XcptnlCshFlowInd XcptnlNetCshFlowInd XmptnInd Yldd ZeroSweepInd`,
} as const;
