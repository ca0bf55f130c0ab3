// Builds one instrument's book from a snapshot and its increments.
#pragma once

#include <functional>
#include <iostream>
#include <map>

#include "connection.h"

class Book {
 public:
  /** An entry of a snapshot has no action, and is a new level. */
  void apply(const FIX::FieldMap& entry) {
    const std::string type = entry.getField(tag::MDEntryType);
    if (type == "0") applyTo(bids, entry);
    if (type == "1") applyTo(offers, entry);
  }

  void print() const {
    printSide("bids", bids);
    printSide("; offers", offers);
    std::cout << std::endl;
  }

 private:
  // Sizes by price, with the best price first.
  std::map<double, std::string, std::greater<double>> bids;
  std::map<double, std::string> offers;

  template <typename Levels>
  static void applyTo(Levels& levels, const FIX::FieldMap& entry) {
    const double price = std::stod(entry.getField(tag::MDEntryPx));
    const std::string action = valueOf(entry, tag::MDUpdateAction);
    const bool isNew = action == "" || action == "0";
    if (isNew == (levels.count(price) > 0)) throw std::runtime_error("an update does not fit the book");
    if (action == "2") levels.erase(price);
    else levels[price] = entry.getField(tag::MDEntrySize);
  }

  template <typename Levels>
  static void printSide(const char* name, const Levels& levels) {
    std::cout << name;
    for (const auto& level : levels) std::cout << " " << level.second << "@" << FIX::Price(level.first).getString();
  }
};

/** A depth of 0 is every level. */
inline FIX::Message subscriptionTo(const std::string& symbol, int depth) {
  FIX::Message request = messageOf(FIX::MsgType_MarketDataRequest);
  request.setField(FIX::MDReqID("book"));
  request.setField(FIX::SubscriptionRequestType(FIX::SubscriptionRequestType_SNAPSHOT_PLUS_UPDATES));
  request.setField(FIX::MarketDepth(depth));
  request.setField(FIX::MDUpdateType(FIX::MDUpdateType_INCREMENTAL_REFRESH));
  for (const char type : {FIX::MDEntryType_BID, FIX::MDEntryType_OFFER, FIX::MDEntryType_TRADE}) {
    FIX::Group entry(tag::NoMDEntryTypes, tag::MDEntryType);
    entry.setField(FIX::MDEntryType(type));
    request.addGroup(entry);
  }
  FIX::Group instrument(tag::NoRelatedSym, tag::Symbol);
  instrument.setField(FIX::Symbol(symbol));
  request.addGroup(instrument);
  return request;
}

/** Prints each trade, and the book after each message. */
inline void watchBook(Connection& venue, const std::string& symbol, int depth) {
  if (!venue.is44()) throw std::runtime_error("the venue has market data only in FIX 4.4");
  venue.send(subscriptionTo(symbol, depth));
  Book book;
  while (true) {
    const FIX::Message message = venue.receive();
    const std::string type = typeOf(message);
    if (type == FIX::MsgType_MarketDataRequestReject) throw std::runtime_error(valueOf(message, tag::Text));
    const bool isSnapshot = type == FIX::MsgType_MarketDataSnapshotFullRefresh;
    if (!isSnapshot && type != FIX::MsgType_MarketDataIncrementalRefresh) continue;

    if (isSnapshot) book = Book();
    for (size_t index = 1; index <= message.groupCount(tag::NoMDEntries); index++) {
      const FIX::FieldMap& entry = message.getGroupRef(index, tag::NoMDEntries);
      book.apply(entry);
      if (!isSnapshot && entry.getField(tag::MDEntryType) == "2")
        std::cout << "trade " << entry.getField(tag::MDEntrySize) << "@" << entry.getField(tag::MDEntryPx) << "\n";
    }
    book.print();
  }
}
