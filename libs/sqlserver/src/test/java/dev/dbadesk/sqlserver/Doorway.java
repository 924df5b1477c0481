package dev.dbadesk.sqlserver;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;

/** Speaks TDS to one client as far as its login, with TLS or without, which it refuses. */
final class Doorway implements AutoCloseable {
  private static final int HEADER = 8;

  /** Error 18456 with the text "No", and the end of the reply. */
  private static final String REFUSAL =
      "aa1200" + "18480000010e02004e006f00000001000000" + "fd020000000000000000000000";

  private final ServerSocket listener = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
  private final CompletableFuture<String> login;

  Doorway(@Nullable SSLContext tls) throws IOException {
    login = CompletableFuture.supplyAsync(() -> serve(tls));
  }

  String url() {
    return "jdbc:sqlserver://127.0.0.1:" + listener.getLocalPort() + ";loginTimeout=10";
  }

  /** The start of the client's login, a character for each byte. Empty if it sent none. */
  String login() throws Exception {
    return login.get(30, TimeUnit.SECONDS);
  }

  private String serve(@Nullable SSLContext tls) {
    try (Socket client = listener.accept()) {
      DataInputStream in = new DataInputStream(client.getInputStream());
      OutputStream out = client.getOutputStream();
      read(in);
      byte encryption = (byte) (tls == null ? 2 : 1);
      write(
          out,
          4,
          ByteBuffer.wrap(
              new byte[] {0, 0, 11, 0, 6, 1, 0, 17, 0, 1, -1, 16, 0, 0, 0, 0, 0, encryption}));
      ByteBuffer refusal = packet(4, ByteBuffer.wrap(HexFormat.of().parseHex(REFUSAL)));
      byte[] heard;
      if (tls == null) {
        heard = read(in);
        out.write(refusal.array());
      } else {
        SSLEngine engine = tls.createSSLEngine();
        shakeHands(engine, in, out);
        heard = in.readNBytes(3);
        in.skipNBytes(in.readUnsignedShort());
        ByteBuffer sealed = ByteBuffer.allocate(1 << 16);
        engine.wrap(refusal, sealed);
        out.write(sealed.array(), 0, sealed.position());
      }
      return new String(heard, StandardCharsets.ISO_8859_1);
    } catch (IOException hungUp) {
      return "";
    }
  }

  /** TDS carries the handshake inside its own packets. */
  private static void shakeHands(SSLEngine engine, DataInputStream in, OutputStream out)
      throws IOException {
    engine.setUseClientMode(false);
    engine.setEnabledProtocols(new String[] {"TLSv1.2"});
    engine.beginHandshake();
    ByteBuffer heard = ByteBuffer.allocate(0);
    ByteBuffer flight = ByteBuffer.allocate(1 << 16);
    while (true) {
      switch (engine.getHandshakeStatus()) {
        case NEED_TASK -> engine.getDelegatedTask().run();
        case NEED_WRAP -> engine.wrap(ByteBuffer.allocate(0), flight);
        case NEED_UNWRAP -> {
          if (flight.position() > 0) {
            write(out, 0x12, flight.flip());
            flight.clear();
          }
          heard = heard.hasRemaining() ? heard : ByteBuffer.wrap(read(in));
          engine.unwrap(heard, ByteBuffer.allocate(1 << 16));
        }
        default -> {
          write(out, 0x12, flight.flip());
          return;
        }
      }
    }
  }

  private static byte[] read(DataInputStream in) throws IOException {
    byte[] header = new byte[HEADER];
    in.readFully(header);
    return in.readNBytes(ByteBuffer.wrap(header).getShort(2) - HEADER);
  }

  private static void write(OutputStream out, int type, ByteBuffer body) throws IOException {
    out.write(packet(type, body).array());
  }

  private static ByteBuffer packet(int type, ByteBuffer body) {
    int size = HEADER + body.remaining();
    return ByteBuffer.allocate(size)
        .put((byte) type)
        .put((byte) 1)
        .putShort((short) size)
        .putInt(0)
        .put(body)
        .flip();
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }
}
