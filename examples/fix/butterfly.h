// Creates a butterfly and works an order in it.
#pragma once

#include <vector>

#include "reports.h"

struct Leg {
  std::string symbol;
  /** Negative for a leg that the spread's buyer sells. */
  int ratio;
};

/** A short butterfly sells its wings. */
inline std::vector<Leg> butterflyOf(const std::string& low, const std::string& middle, const std::string& high,
                                    bool isShort) {
  const int wing = isShort ? -1 : 1;
  return {{low, wing}, {middle, -2 * wing}, {high, wing}};
}

/** 4.2 has no legs, so there they go as underlyings. */
inline void addLegs(FIX::Message& message, const std::vector<Leg>& legs, bool is44) {
  const int count = is44 ? tag::NoLegs : tag::NoRelatedSym;
  const int symbol = is44 ? tag::LegSymbol : tag::UnderlyingSymbol;
  const int ratio = is44 ? tag::LegRatioQty : tag::RatioQty;
  const int side = is44 ? tag::LegSide : tag::Side;
  for (const Leg& leg : legs) {
    FIX::Group entry(count, symbol, FIX::message_order(symbol, ratio, side, 0));
    entry.setField(symbol, leg.symbol);
    entry.setField(ratio, std::to_string(std::abs(leg.ratio)));
    entry.setField(side, leg.ratio > 0 ? "1" : "2");
    message.addGroup(entry);
  }
}

struct Spread {
  std::string symbol;
  /** The venue lists it with every side the other way round. */
  bool isReversed;
};

inline Spread createSpread(Connection& venue, const std::vector<Leg>& legs) {
  const std::string id = venue.newId();
  FIX::Message request = messageOf(FIX::MsgType_SecurityDefinitionRequest);
  request.setField(FIX::SecurityReqID(id));
  request.setField(FIX::SecurityRequestType(1));
  addLegs(request, legs, venue.is44());
  venue.send(request);

  FIX::Message answer = hear(venue);
  while (valueOf(answer, tag::SecurityReqID) != id) answer = hear(venue);
  const std::string outcome = answer.getField(tag::SecurityResponseType);
  if (outcome == "5") throw std::runtime_error(answer.getField(tag::Text));
  std::cout << answer.getField(tag::Symbol) << " " << answer.getField(tag::Text) << std::endl;
  return {answer.getField(tag::Symbol), outcome == "2"};
}

/** Gives the request a new ClOrdID, and sends it as this type. Returns its answer, which must be this event. */
inline FIX::Message ask(Connection& venue, const std::string& type, FIX::Message request, const std::string& event) {
  const std::string id = venue.newId();
  request.getHeader().setField(tag::MsgType, type);
  request.setField(FIX::ClOrdID(id));
  request.setField(FIX::TransactTime());
  venue.send(request);
  return awaitReport(venue, id, event);
}

/** Places the order for 10 lots. After its first fill, it adds 5 lots, and then cancels what is left. */
inline void work(Connection& venue, FIX::Message order, const std::string& newType, const std::string& replaceType) {
  order.setField(FIX::OrdType(FIX::OrdType_LIMIT));
  order.setField(FIX::OrderQty(10));
  const std::string firstId = ask(venue, newType, order, "accepted").getField(tag::ClOrdID);
  if (awaitReport(venue, firstId, "fill").getField(tag::LeavesQty) == "0") return;

  // The quantity is the new total, with what has filled.
  order.setField(FIX::OrigClOrdID(firstId));
  order.setField(FIX::OrderQty(15));
  const FIX::Message replaced = ask(venue, replaceType, order, "replaced");

  FIX::Message cancel;
  cancel.setField(tag::OrigClOrdID, replaced.getField(tag::ClOrdID));
  for (const int same : {tag::Symbol, tag::Side}) cancel.setField(same, replaced.getField(same));
  ask(venue, FIX::MsgType_OrderCancelRequest, cancel, "canceled");
}

/** Creates the spread, and then trades it by its symbol. */
inline void buyBySymbol(Connection& venue, const std::vector<Leg>& legs, double price) {
  const Spread spread = createSpread(venue, legs);
  FIX::Message order;
  order.setField(FIX::HandlInst('1'));
  order.setField(FIX::Symbol(spread.symbol));
  // To sell the reverse for the opposite price gives the same position.
  order.setField(FIX::Side(spread.isReversed ? FIX::Side_SELL : FIX::Side_BUY));
  order.setField(FIX::Price(spread.isReversed ? -price : price));
  work(venue, order, FIX::MsgType_NewOrderSingle, FIX::MsgType_OrderCancelReplaceRequest);
}

/** Creates and trades the spread in one message. The reports are in the order's own terms, however it is listed. */
inline void buyByLegs(Connection& venue, const std::vector<Leg>& legs, double price) {
  if (!venue.is44()) throw std::runtime_error("only FIX 4.4 has multileg orders");
  FIX::Message order;
  order.setField(FIX::Symbol("[N/A]"));
  order.setField(FIX::Side(FIX::Side_BUY));
  order.setField(FIX::Price(price));
  addLegs(order, legs, true);
  work(venue, order, FIX::MsgType_NewOrderMultileg, FIX::MsgType_MultilegOrderCancelReplace);
}
