// A QuickFIX client for FIX 4.4 and 4.2. It fails if either side rejects a message. On Debian, with `legwork demo` running:
//
//   apt-get install g++ libquickfix-dev
//   g++ -std=c++14 -Wno-deprecated examples/fix/client.cpp -o fix-client -lquickfix
//   legwork fix-config demo-fix > legwork.cfg
//   ./fix-client legwork.cfg
#include "book.h"
#include "butterfly.h"

const char* const USAGE = R"(Usage: fix-client SETTINGS TASK

SETTINGS is a file that `legwork fix-config` printed. TASK is one of these:

  butterfly LOW MIDDLE HIGH PRICE   Create a butterfly of three options, and bid for 10. When someone has sold
                                    some, replace the order, and then cancel it. A negative PRICE is a credit,
                                    for the short butterfly
  multileg LOW MIDDLE HIGH PRICE    The same, with the legs in the order itself (4.4)
  book SYMBOL [DEPTH]               Print an instrument's book and trades, until Ctrl-C (4.4)
  listen                            Print reports until Ctrl-C, starting with any that were missed
)";

using Task = std::function<void(Connection&)>;

/** Empty if the words are not a task. */
Task taskOf(const std::vector<std::string>& words) {
  const std::string name = words[0];
  if ((name == "butterfly" || name == "multileg") && words.size() == 5) {
    const auto buy = name == "butterfly" ? buyBySymbol : buyByLegs;
    return [=](Connection& venue) {
      const double price = std::stod(words[4]);
      buy(venue, butterflyOf(words[1], words[2], words[3], price < 0), price);
    };
  }
  if (name == "book" && (words.size() == 2 || words.size() == 3))
    return [=](Connection& venue) { watchBook(venue, words[1], words.size() == 3 ? std::stoi(words[2]) : 0); };
  if (name == "listen" && words.size() == 1)
    return [](Connection& venue) {
      while (true) hear(venue);
    };
  return nullptr;
}

int main(int count, char** arguments) {
  const Task task = count > 2 ? taskOf({arguments + 2, arguments + count}) : nullptr;
  if (!task) {
    std::cerr << USAGE;
    return 2;
  }
  for (const int number : {SIGINT, SIGTERM}) std::signal(number, [](int) { isInterrupted = true; });
  try {
    Connection venue(arguments[1]);
    try {
      venue.logOn();
      task(venue);
    } catch (const Interrupted&) {
      // Ctrl-C ends a task, and the session still logs out.
    }
    venue.logOut();
  } catch (const std::exception& error) {
    std::cerr << error.what() << std::endl;
    return 1;
  }
}
