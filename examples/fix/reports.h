// Execution reports, as lines of text.
#pragma once

#include <iostream>
#include <map>

#include "connection.h"

/** 4.4 has one ExecType for a fill. 4.2 has one for a part of the order, and one for the rest. */
inline std::string eventOf(const FIX::Message& report) {
  static const std::map<std::string, std::string> events = {
      {"0", "accepted"}, {"1", "fill"},     {"2", "fill"},    {"F", "fill"},     {"4", "canceled"},
      {"5", "replaced"}, {"8", "rejected"}, {"C", "expired"}, {"D", "restated"},
  };
  const auto event = events.find(report.getField(tag::ExecType));
  if (event == events.end()) return "status";
  return valueOf(report, tag::MultiLegReportingType) == "2" ? "leg" : event->second;
}

inline void printReport(const FIX::Message& report) {
  const std::string event = eventOf(report);
  const bool isTrade = event == "fill" || event == "leg";
  if (valueOf(report.getHeader(), tag::PossDupFlag) == "Y") std::cout << "resent ";
  std::cout << event << ": " << (report.getField(tag::Side) == "1" ? "buy " : "sell ")
            << valueOf(report, isTrade ? tag::LastQty : tag::OrderQty) << " " << report.getField(tag::Symbol) << " at "
            << valueOf(report, isTrade ? tag::LastPx : tag::Price);
  // The totals on a leg's report are the spread's.
  if (event != "leg")
    std::cout << " (" << report.getField(tag::CumQty) << " filled at " << report.getField(tag::AvgPx) << ", "
              << report.getField(tag::LeavesQty) << " open)";
  std::cout << std::endl;
}

/** The next message, which is printed if it is a report. */
inline FIX::Message hear(Connection& venue) {
  const FIX::Message message = venue.receive();
  if (typeOf(message) == FIX::MsgType_ExecutionReport) printReport(message);
  return message;
}

/** Waits for this event of the order with this ClOrdID. Throws if the venue refuses the request. */
inline FIX::Message awaitReport(Connection& venue, const std::string& clientId, const std::string& event) {
  while (true) {
    const FIX::Message message = hear(venue);
    if (valueOf(message, tag::ClOrdID) != clientId) continue;
    if (typeOf(message) == FIX::MsgType_OrderCancelReject || eventOf(message) == "rejected")
      throw std::runtime_error(valueOf(message, tag::Text));
    if (eventOf(message) == event) return message;
    if (message.getField(tag::LeavesQty) == "0") throw std::runtime_error("the order has ended");
  }
}
