// One QuickFIX session, which the rest of the program uses as a queue of messages.
#pragma once

#include <quickfix/Application.h>
#include <quickfix/FileLog.h>
#include <quickfix/FileStore.h>
#include <quickfix/Session.h>
#include <quickfix/SessionSettings.h>
#include <quickfix/SocketInitiator.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <deque>
#include <stdexcept>
#include <string>

namespace tag = FIX::FIELD;

inline std::string typeOf(const FIX::Message& message) { return message.getHeader().getField(tag::MsgType); }

/** Empty if the field is not there. */
inline std::string valueOf(const FIX::FieldMap& fields, int number) {
  return fields.isSetField(number) ? fields.getField(number) : "";
}

inline FIX::Message messageOf(const std::string& type) {
  FIX::Message message;
  message.getHeader().setField(tag::MsgType, type);
  return message;
}

/** A signal handler sets it. `receive` then throws Interrupted. */
static volatile std::sig_atomic_t isInterrupted = false;
struct Interrupted {};

/** QuickFIX runs only inside `poll`, so there is one thread and nothing to lock. */
class Connection : private FIX::Application {
 public:
  explicit Connection(const std::string& settingsFile)
      : settings(settingsFile), stores(settings), logs(settings), initiator(*this, stores, settings, logs) {}

  bool is44() const { return id.getBeginString() == FIX::BeginString_FIX44; }

  void logOn() {
    while (!session().isLoggedOn()) wait();
  }

  void logOut() {
    session().logout();
    // Without this, the Logout would wait for QuickFIX's next tick.
    session().next();
    while (session().isLoggedOn()) initiator.poll(1);
    if (!failure.empty()) throw std::runtime_error(failure);
  }

  void send(FIX::Message message) { session().send(message); }

  /** The next application message. */
  FIX::Message receive() {
    while (inbox.empty()) wait();
    const FIX::Message message = inbox.front();
    inbox.pop_front();
    return message;
  }

  /** The venue refuses a ClOrdID that an open order has, even one from an earlier run. */
  std::string newId() { return std::to_string(++lastId); }

 private:
  FIX::SessionID id;
  long long lastId = std::chrono::system_clock::now().time_since_epoch() / std::chrono::microseconds(1);
  std::deque<FIX::Message> inbox;
  std::string failure;
  FIX::SessionSettings settings;
  FIX::FileStoreFactory stores;
  FIX::FileLogFactory logs;
  // Its constructor calls onCreate, so it comes last.
  FIX::SocketInitiator initiator;

  FIX::Session& session() { return *FIX::Session::lookupSession(id); }

  void wait() {
    if (isInterrupted) throw Interrupted();
    initiator.poll(1);
    if (!failure.empty()) throw std::runtime_error(failure);
  }

  void fail(const std::string& why) {
    if (failure.empty()) failure = why;
  }

  /** A message that fails validation never reaches the application. QuickFIX's Reject is the only sign of it. */
  void failOnReject(const std::string& sender, const FIX::Message& message) {
    const std::string type = typeOf(message);
    if (type != FIX::MsgType_Reject && type != FIX::MsgType_BusinessMessageReject) return;
    std::string text = message.toString();
    std::replace(text.begin(), text.end(), '\x01', '|');
    fail(sender + " rejected a message: " + text);
  }

  /** QuickFIX reads the Password setting, and leaves it to the application to send. */
  void addSecret(FIX::Message& logon) {
    if (!settings.get(id).has("Password")) return;
    const std::string secret = settings.get(id).getString("Password");
    if (is44()) {
      logon.setField(FIX::Password(secret));
    } else {
      logon.setField(FIX::RawDataLength(secret.size()));
      logon.setField(FIX::RawData(secret));
    }
  }

  void onCreate(const FIX::SessionID& created) override { id = created; }

  void onLogon(const FIX::SessionID&) override {}

  void onLogout(const FIX::SessionID&) override {
    if (session().isEnabled()) fail("the venue closed the connection; its log says why");
  }

  void toAdmin(FIX::Message& message, const FIX::SessionID&) override {
    if (typeOf(message) == FIX::MsgType_Logon) addSecret(message);
    failOnReject("QuickFIX", message);
  }

  void toApp(FIX::Message& message, const FIX::SessionID&) noexcept override { failOnReject("QuickFIX", message); }

  void fromAdmin(const FIX::Message& message, const FIX::SessionID&) noexcept override {
    if (typeOf(message) == FIX::MsgType_Logout && session().isEnabled())
      fail("the venue logged out: " + valueOf(message, tag::Text));
    failOnReject("the venue", message);
  }

  void fromApp(const FIX::Message& message, const FIX::SessionID&) noexcept override {
    failOnReject("the venue", message);
    inbox.push_back(message);
  }
};
