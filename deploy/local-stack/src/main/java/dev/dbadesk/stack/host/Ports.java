package dev.dbadesk.stack.host;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/** Ports on the loopback address. */
public final class Ports {
  public static final String HOST = "127.0.0.1";

  private static final Set<Integer> GIVEN = ConcurrentHashMap.newKeySet();

  private Ports() {}

  /**
   * Below the ephemeral range, so that no outgoing connection takes it while its owner restarts.
   */
  public static int free() {
    for (int attempt = 0; attempt < 1000; attempt++) {
      int port = ThreadLocalRandom.current().nextInt(15_000, 32_000);
      if (isFree(port) && GIVEN.add(port)) {
        return port;
      }
    }
    throw new StackException("Found no free port on " + HOST + " between 15000 and 32000.");
  }

  public static InetSocketAddress loopback(int port) {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
  }

  public static boolean isFree(int port) {
    return isFree(loopback(port));
  }

  public static boolean isFree(InetSocketAddress address) {
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(address);
      return true;
    } catch (IOException taken) {
      return false;
    }
  }

  /** How this machine reaches a server that listens at the address. */
  public static String url(InetSocketAddress address) {
    InetAddress host = address.getAddress();
    if (host.isAnyLocalAddress()) {
      return url(address.getPort());
    }
    String text = host.getHostAddress();
    return "http://"
        + (host instanceof Inet6Address ? "[" + text + "]" : text)
        + ":"
        + address.getPort();
  }

  public static String url(int port) {
    return "http://" + HOST + ":" + port;
  }
}
