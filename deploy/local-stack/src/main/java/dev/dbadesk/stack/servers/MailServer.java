package dev.dbadesk.stack.servers;

import dev.dbadesk.stack.host.Ports;
import dev.dbadesk.stack.host.PrivateFiles;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.subethamail.smtp.MessageHandler;
import org.subethamail.smtp.server.SMTPServer;

/** An SMTP server that keeps each mail as one .eml file and forwards nothing. */
public final class MailServer implements AutoCloseable {
  private final Path mailDir;
  private final int port = Ports.free();
  private @Nullable SMTPServer server;

  public MailServer(Path mailDir) {
    this.mailDir = mailDir;
  }

  public int port() {
    return port;
  }

  /** Listens, on the same port each time. */
  public synchronized void start() {
    if (server == null) {
      server =
          SMTPServer.port(port)
              .bindAddress(InetAddress.getLoopbackAddress())
              .hostName("localhost")
              .insertReceivedHeaders(false)
              .messageHandlerFactory(context -> new Delivery())
              .build();
      server.start();
    }
  }

  @Override
  public synchronized void close() {
    if (server != null) {
      server.stop();
      server = null;
    }
  }

  private final class Delivery implements MessageHandler {
    @Override
    public void from(String sender) {}

    @Override
    public void recipient(String recipient) {}

    @Override
    public @Nullable String data(InputStream message) throws IOException {
      String name = System.currentTimeMillis() + "-" + UUID.randomUUID() + ".eml";
      PrivateFiles.write(mailDir.resolve(name), message.readAllBytes());
      return null;
    }

    @Override
    public void done() {}
  }
}
