package dev.weir.local.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Ports on the loopback address. */
public final class Loopback {
  public static final String HOST = "127.0.0.1";

  private Loopback() {}

  static InetSocketAddress address(int port) throws IOException {
    return new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port);
  }

  /** Returns a port that is free at this moment. */
  public static int freePort() {
    return claim(0, "--port");
  }

  /** Returns {@code port}, or a free one for 0, once it has been seen to be free. */
  static int claim(int port, String option) {
    try (ServerSocket probe = new ServerSocket()) {
      probe.bind(address(port));
      return probe.getLocalPort();
    } catch (IOException | IllegalArgumentException e) {
      throw cannotListen(port, option, e);
    }
  }

  static LocalStartException cannotListen(int port, String option, Exception cause) {
    String problem =
        String.valueOf(cause.getMessage()).contains("in use")
            ? "port " + port + " is in use; stop what is using it, or"
            : "cannot listen on port " + port + " (" + cause.getMessage() + ");";
    return new LocalStartException(problem + " choose another with " + option, cause);
  }
}
