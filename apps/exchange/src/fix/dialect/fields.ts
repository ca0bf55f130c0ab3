// The standard's application fields that Legwork reads, writes or refuses by name. A field has its values here only if
// a report may repeat it, since a value outside the standard would make a validating client drop that report.
import { type FieldSpecs, fieldSpecs, type Version } from '@legwork/fix';

const BOTH = fieldSpecs(`
  1 Account STRING
  6 AvgPx PRICE
  11 ClOrdID STRING
  14 CumQty QTY
  15 Currency STRING
  17 ExecID STRING
  18 ExecInst STRING
  19 ExecRefID STRING
  20 ExecTransType CHAR
  21 HandlInst CHAR 1 2 3
  22 SecurityIDSource STRING
  31 LastPx PRICE
  32 LastQty QTY
  33 LinesOfText NUMINGROUP
  37 OrderID STRING
  38 OrderQty QTY
  39 OrdStatus CHAR
  41 OrigClOrdID STRING
  44 Price PRICE
  47 Rule80A CHAR A B C D E F H I J K L M N O P R S T U W X Y Z
  48 SecurityID STRING
  55 Symbol STRING
  60 TransactTime UTCTIMESTAMP
  63 SettlType CHAR
  64 SettlDate LOCALMKTDATE
  65 SymbolSfx STRING
  75 TradeDate LOCALMKTDATE
  76 ExecBroker STRING
  78 NoAllocs NUMINGROUP
  99 StopPx PRICE
  100 ExDestination STRING
  102 CxlRejReason INT
  103 OrdRejReason INT
  107 SecurityDesc STRING
  109 ClientID STRING
  110 MinQty QTY
  111 MaxFloor QTY
  117 QuoteID STRING
  126 ExpireTime UTCTIMESTAMP
  132 BidPx PRICE
  133 OfferPx PRICE
  134 BidSize QTY
  135 OfferSize QTY
  146 NoRelatedSym NUMINGROUP
  148 Headline STRING
  150 ExecType CHAR
  151 LeavesQty QTY
  152 CashOrderQty QTY
  167 SecurityType STRING
  168 EffectiveTime UTCTIMESTAMP
  198 SecondaryOrderID STRING
  200 MaturityMonthYear MONTHYEAR
  201 PutOrCall INT 0 1
  202 StrikePrice PRICE
  203 CoveredOrUncovered INT
  204 CustomerOrFirm INT
  205 MaturityDay INT
  207 SecurityExchange STRING
  210 MaxShow QTY
  211 PegOffsetValue FLOAT
  262 MDReqID STRING
  263 SubscriptionRequestType CHAR 0 1 2
  264 MarketDepth INT
  265 MDUpdateType INT
  266 AggregatedBook BOOLEAN
  267 NoMDEntryTypes NUMINGROUP
  268 NoMDEntries NUMINGROUP
  269 MDEntryType CHAR
  270 MDEntryPx PRICE
  271 MDEntrySize QTY
  272 MDEntryDate UTCDATEONLY
  273 MDEntryTime UTCTIMEONLY
  278 MDEntryID STRING
  279 MDUpdateAction CHAR
  281 MDReqRejReason CHAR
  290 MDEntryPositionNo INT
  293 DefBidSize QTY
  294 DefOfferSize QTY
  295 NoQuoteEntries NUMINGROUP
  296 NoQuoteSets NUMINGROUP
  297 QuoteStatus INT
  298 QuoteCancelType INT
  299 QuoteEntryID STRING
  300 QuoteRejectReason INT
  301 QuoteResponseLevel INT 0 1 2
  302 QuoteSetID STRING
  304 TotNoQuoteEntries INT
  305 UnderlyingSecurityIDSource STRING
  309 UnderlyingSecurityID STRING
  310 UnderlyingSecurityType STRING
  311 UnderlyingSymbol STRING
  313 UnderlyingMaturityMonthYear MONTHYEAR
  314 UnderlyingMaturityDay INT
  315 UnderlyingPutOrCall INT 0 1
  316 UnderlyingStrikePrice PRICE
  319 RatioQty QTY
  320 SecurityReqID STRING
  321 SecurityRequestType INT
  322 SecurityResponseID STRING
  323 SecurityResponseType INT
  324 SecurityStatusReqID STRING
  325 UnsolicitedIndicator BOOLEAN
  326 SecurityTradingStatus INT
  368 QuoteEntryRejectReason INT
  376 ComplianceID STRING
  378 ExecRestatementReason INT
  386 NoTradingSessions NUMINGROUP
  388 DiscretionInst CHAR
  393 TotNoRelatedSym INT
  423 PriceType INT
  432 ExpireDate LOCALMKTDATE
  434 CxlRejResponseTo CHAR
  439 ClearingFirm STRING
  440 ClearingAccount STRING
  442 MultiLegReportingType CHAR
`);

const FIX42 = fieldSpecs(`
  40 OrdType CHAR 1 2 3 4 5 6 7 8 9 A B C D E F G H I P
  54 Side CHAR 1 2 3 4 5 6 7 8 9
  59 TimeInForce CHAR 0 1 2 3 4 5 6
  77 OpenClose CHAR C O
`);

const FIX44 = fieldSpecs(`
  40 OrdType CHAR 1 2 3 4 6 7 8 9 D E G I J K L M P
  54 Side CHAR 1 2 3 4 5 6 7 8 9 A B C D E F G
  59 TimeInForce CHAR 0 1 2 3 4 5 6 7
  77 PositionEffect CHAR O C R F
  447 PartyIDSource CHAR
  448 PartyID STRING
  452 PartyRole INT
  453 NoPartyIDs NUMINGROUP
  460 Product INT
  461 CFICode STRING
  523 PartySubID STRING
  526 SecondaryClOrdID STRING
  527 SecondaryExecID STRING
  528 OrderCapacity CHAR A G I P R W
  529 OrderRestrictions STRING
  530 MassCancelRequestType CHAR 1 2 3 4 5 6 7
  531 MassCancelResponse CHAR
  532 MassCancelRejectReason STRING
  533 TotalAffectedOrders INT
  537 QuoteType INT
  541 MaturityDate LOCALMKTDATE
  555 NoLegs NUMINGROUP
  559 SecurityListRequestType INT
  560 SecurityRequestResult INT
  563 MultiLegRptTypeReq INT
  564 LegPositionEffect CHAR
  566 LegPrice PRICE
  581 AccountType INT
  582 CustOrderCapacity INT
  583 ClOrdLinkID STRING
  584 MassStatusReqID STRING
  585 MassStatusReqType INT
  600 LegSymbol STRING
  602 LegSecurityID STRING
  603 LegSecurityIDSource STRING
  608 LegCFICode STRING
  609 LegSecurityType STRING
  610 LegMaturityMonthYear MONTHYEAR
  611 LegMaturityDate LOCALMKTDATE
  612 LegStrikePrice PRICE
  616 LegSecurityExchange STRING
  623 LegRatioQty FLOAT
  624 LegSide CHAR
  654 LegRefID STRING
  660 AcctIDSource INT
  687 LegQty QTY
  762 SecuritySubType STRING
  790 OrdStatusReqID STRING
  802 NoPartySubIDs NUMINGROUP
  803 PartySubIDType INT
  851 LastLiquidityInd INT
  854 QtyType INT
  893 LastFragment BOOLEAN
  911 TotNumReports INT
  912 LastRptRequested BOOLEAN
`);

export const FIELDS: Readonly<Record<Version, FieldSpecs>> = {
  '4.2': { ...BOTH, ...FIX42 },
  '4.4': { ...BOTH, ...FIX44 },
};
