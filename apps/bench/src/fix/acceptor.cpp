// The yardstick: a QuickFIX acceptor with its file store, which acknowledges each order and does nothing else.
#include <quickfix/FileStore.h>
#include <quickfix/Session.h>
#include <quickfix/SessionSettings.h>
#include <quickfix/SocketAcceptor.h>
#include <unistd.h>

#include <iostream>

namespace tag = FIX::FIELD;

class Acknowledger : public FIX::NullApplication {
  long count = 0;

  void fromApp(const FIX::Message& order, const FIX::SessionID& session) noexcept override {
    const std::string id = std::to_string(++count);
    FIX::Message report;
    report.getHeader().setField(tag::MsgType, FIX::MsgType_ExecutionReport);
    for (const int same : {tag::ClOrdID, tag::Symbol, tag::Side}) report.setField(same, order.getField(same));
    for (const int zero : {tag::ExecType, tag::OrdStatus, tag::CumQty, tag::AvgPx}) report.setField(zero, "0");
    report.setField(tag::OrderID, id);
    report.setField(tag::ExecID, id);
    report.setField(tag::LeavesQty, order.getField(tag::OrderQty));
    FIX::Session::sendToTarget(report, session);
  }
};

int main(int, char** arguments) {
  const FIX::SessionSettings settings(arguments[1]);
  Acknowledger application;
  FIX::FileStoreFactory stores(settings);
  FIX::SocketAcceptor acceptor(application, stores, settings);
  acceptor.start();
  std::cout << "listening" << std::endl;
  pause();
}
