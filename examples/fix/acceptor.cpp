// A FIX acceptor whose whole session layer is QuickFIX's. venue.py starts it and supplies the application.
//
//   g++ -std=c++14 -Wno-deprecated acceptor.cpp -o acceptor -lquickfix -pthread
//   acceptor PORT [LOG_FOLDER [FIX.4.4]]        an empty LOG_FOLDER keeps no log
//
// It prints "ready", then each message that it receives, one a line. After each it reads the messages to send,
// one a line, up to an empty line. The line "refuse" turns a Logon down. It ends when its input closes.

#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <unistd.h>

#include <csignal>
#include <iostream>
#include <sstream>

#include <quickfix/Application.h>
#include <quickfix/FileLog.h>
#include <quickfix/MessageStore.h>
#include <quickfix/Session.h>
#include <quickfix/SessionFactory.h>
#include <quickfix/SessionSettings.h>
#include <quickfix/ThreadedSocketConnection.h>

class Relay : public FIX::NullApplication {
  void fromAdmin(const FIX::Message& message, const FIX::SessionID& session)
      throw(FIX::FieldNotFound, FIX::IncorrectDataFormat, FIX::IncorrectTagValue, FIX::RejectLogon) override {
    if (!relay(message, session)) throw FIX::RejectLogon("wrong password");
  }

  void fromApp(const FIX::Message& message, const FIX::SessionID& session)
      throw(FIX::FieldNotFound, FIX::IncorrectDataFormat, FIX::IncorrectTagValue,
            FIX::UnsupportedMessageType) override {
    if (!relay(message, session)) throw FIX::UnsupportedMessageType();
  }

  static bool relay(const FIX::Message& message, const FIX::SessionID& session) {
    std::cout << message.toString() << std::endl;
    bool welcome = true;
    for (std::string line; std::getline(std::cin, line);) {
      if (line.empty()) return welcome;
      if (line == "refuse") welcome = false;
      else send(line, session);
    }
    _exit(0);
  }

  static void send(const std::string& line, const FIX::SessionID& session) {
    FIX::Message message;
    std::istringstream fields(line);
    for (std::string tag, value; std::getline(fields, tag, '=') && std::getline(fields, value, '\x01');) {
      if (tag == "35") message.getHeader().setField(35, value);
      else message.setField(std::stoi(tag), value);
    }
    FIX::Session::sendToTarget(message, session);
  }
};

// QuickFIX 1.15's SocketAcceptor listens on every interface, so the socket is opened here, on loopback.
static int listenOnLoopback(int port) {
  sockaddr_in address{};
  address.sin_family = AF_INET;
  address.sin_port = htons(port);
  address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
  int on = 1, listener = socket(AF_INET, SOCK_STREAM, 0);
  setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
  setsockopt(listener, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
  if (bind(listener, reinterpret_cast<sockaddr*>(&address), sizeof address) || listen(listener, 4)) {
    perror("cannot listen");
    exit(1);
  }
  return listener;
}

int main(int argc, char** argv) {
  if (argc < 2 || argc > 4) {
    std::cerr << "usage: acceptor PORT [LOG_FOLDER [FIX.4.4]]\n";
    return 2;
  }
  std::signal(SIGPIPE, SIG_IGN);
  FIX::SessionID id(argc > 3 ? argv[3] : "FIX.4.2", "VENUE", "RULE731");
  FIX::Dictionary settings;
  settings.setString(FIX::CONNECTION_TYPE, "acceptor");
  settings.setString(FIX::START_TIME, "00:00:00");
  settings.setString(FIX::END_TIME, "00:00:00");
  settings.setBool(FIX::USE_DATA_DICTIONARY, false);
  Relay relay;
  FIX::MemoryStoreFactory store;
  std::string logFolder = argc > 2 ? argv[2] : "";
  FIX::FileLogFactory log(logFolder);
  FIX::SessionFactory(relay, store, logFolder.empty() ? nullptr : &log).create(id, settings);

  pollfd watched[] = {{STDIN_FILENO, POLLIN, 0}, {listenOnLoopback(atoi(argv[1])), POLLIN, 0}};
  std::cout << "ready" << std::endl;
  while (poll(watched, 2, -1) > 0 && !watched[0].revents) {
    FIX::ThreadedSocketConnection connection(accept(watched[1].fd, nullptr, nullptr), {id}, nullptr);
    while (connection.read() && !poll(watched, 1, 0)) {}
  }
}
