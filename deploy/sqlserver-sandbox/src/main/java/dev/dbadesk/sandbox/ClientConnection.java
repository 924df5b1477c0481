package dev.dbadesk.sandbox;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * One client's socket. One thread answers requests while another goes on reading, so that a cancel
 * or a disconnect is seen in the middle of a batch.
 */
final class ClientConnection {
  private static final int CLOSED = -1;
  private static final int BATCH = 0x01;
  private static final int CALL = 0x03;
  private static final int ATTENTION = 0x06;
  private static final int BULK_LOAD = 0x07;
  private static final int LOGIN = 0x10;
  private static final int PRELOGIN = 0x12;

  private record Request(int type, boolean reset, ByteBuffer body) {}

  private final Server server;
  private final Socket socket;
  private final int sessionId;
  private final DataInputStream in;
  private final Reply reply;
  private final BlockingQueue<Request> requests = new LinkedBlockingQueue<>();
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

  ClientConnection(Server server, Socket socket) throws IOException {
    this.server = server;
    this.socket = socket;
    socket.setTcpNoDelay(true);
    sessionId = server.nextSessionId();
    in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
    reply = new Reply(socket.getOutputStream(), server.name, sessionId);
  }

  void start(Runnable onEnd) {
    spawn(
        "session",
        () -> {
          try {
            converse();
          } catch (IOException | UncheckedIOException | InterruptedException e) {
            Server.LOG.log(System.Logger.Level.DEBUG, "The client went away", e);
          } finally {
            disconnect();
            ended.complete(true);
            onEnd.run();
          }
        });
  }

  void disconnect() {
    try {
      socket.close();
    } catch (IOException e) {
      Server.LOG.log(System.Logger.Level.DEBUG, "The socket did not close cleanly", e);
    }
  }

  void awaitEnd() {
    ended.join();
  }

  private void converse() throws IOException, InterruptedException {
    Request first = read();
    if (first.type() == PRELOGIN) {
      reply.prelogin();
      first = read();
    }
    Session session = first.type() == LOGIN ? logIn(first.body()) : null;
    if (session == null) {
      return;
    }
    try {
      reply.loginAccepted();
      reply.end();
      spawn("reader", () -> listen(session));
      for (Request next = requests.take(); next.type() != CLOSED; next = requests.take()) {
        answer(session, next);
      }
    } finally {
      session.close();
    }
  }

  private @Nullable Session logIn(ByteBuffer body) {
    String user = loginField(body, 40, false);
    String database = loginField(body, 68, false);
    try {
      Account login = server.authenticate(user, loginField(body, 44, true), database);
      var session =
          new Session(
              server, sessionId, login, loginField(body, 48, false), reply, this::disconnect);
      open(session, database.isEmpty() ? login.principal().home() : database);
      return session;
    } catch (SqlError refused) {
      reply.error(refused);
      reply.end();
      return null;
    }
  }

  private static void open(Session session, String database) {
    if (session.login.isLogin() && !session.rights.onServer("CONNECT SQL")) {
      session.close();
      throw SqlError.of(18456, session.login.name());
    }
    try {
      session.open(database);
    } catch (SqlError e) {
      session.close();
      throw SqlError.of(4060, database).then(18456, session.login.name());
    }
  }

  private static String loginField(ByteBuffer body, int entry, boolean scrambled) {
    byte[] bytes = new byte[body.getShort(entry + 2) * 2];
    body.get(body.getShort(entry), bytes);
    for (int i = 0; scrambled && i < bytes.length; i++) {
      int swapped = (bytes[i] & 0xFF) ^ 0xA5;
      bytes[i] = (byte) ((swapped << 4) | (swapped >> 4));
    }
    return new String(bytes, StandardCharsets.UTF_16LE);
  }

  private void listen(Session session) {
    try {
      while (true) {
        Request request = read();
        if (request.type() == ATTENTION) {
          session.interrupt();
        }
        requests.add(request);
      }
    } catch (IOException e) {
      session.interrupt();
      requests.add(new Request(CLOSED, false, ByteBuffer.allocate(0)));
    }
  }

  private void answer(Session session, Request request) {
    if (request.type() == ATTENTION) {
      session.resume();
      reply.acknowledgeAttention();
      return;
    }
    ByteBuffer body = request.body();
    session.store.useZone(server.machine.zone);
    session.interpreter.request(
        () -> {
          if (request.reset()) {
            session.reset();
          }
          BulkLoad load = session.bulkLoad;
          session.bulkLoad = null;
          if (request.type() == BULK_LOAD && load != null) {
            session.interpreter.run(new Statement(1, s -> load.receive(s, body)));
            return;
          }
          if (request.type() != BATCH && request.type() != CALL) {
            throw SqlError.unsupported("TDS request type " + request.type());
          }
          body.position(body.getInt(0));
          session.awaitDelay();
          if (request.type() == CALL) {
            RemoteCalls.run(session, body);
          } else {
            String text = WireValues.readText(body, body.remaining() / 2);
            session.observe(text);
            long commits = session.commits;
            session.interpreter.batch(text);
            if (session.commits != commits && server.lostReplies.test(text)) {
              disconnect();
            }
          }
        });
    reply.end();
  }

  private Request read() throws IOException {
    Bytes body = new Bytes();
    byte[] header = new byte[8];
    int status = 0;
    while ((status & 0x01) == 0) {
      in.readFully(header);
      status |= header[1];
      int length = ((header[2] & 0xFF) << 8) | (header[3] & 0xFF);
      byte[] payload = new byte[Math.max(0, length - header.length)];
      in.readFully(payload);
      body.raw(payload);
    }
    // A client that cancels while it is still sending marks the unfinished request as void.
    if ((status & 0x02) != 0) {
      return new Request(BATCH, false, ByteBuffer.wrap(new byte[] {0, 0, 0, 4}));
    }
    return new Request(
        header[0],
        (status & 0x08) != 0,
        ByteBuffer.wrap(body.toByteArray()).order(ByteOrder.LITTLE_ENDIAN));
  }

  private void spawn(String role, Runnable work) {
    Thread thread = new Thread(work, "sandbox-" + server.name + "-" + role + "-" + sessionId);
    thread.setDaemon(true);
    thread.start();
  }
}
