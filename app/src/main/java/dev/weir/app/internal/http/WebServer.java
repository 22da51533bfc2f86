package dev.weir.app.internal.http;

import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.Printable;
import dev.weir.topology.internal.PipelineException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Objects;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.server.handler.QoSHandler;
import org.eclipse.jetty.util.HostPort;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves routes on Jetty's core, without servlets. */
public final class WebServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);

  // Private requests beyond these wait without a thread, so that a probe always finds one.
  private static final int PRIVATE_AT_ONCE = 16;
  private static final int THREADS = 32;
  private static final long DRAIN_MILLIS = 3_000;

  private final Server server;
  private final String url;

  private WebServer(Server server, String url) {
    this.server = server;
    this.url = url;
  }

  /** Listens, or throws a {@link PipelineException} that names the setting to change. */
  public static WebServer start(Settings settings, List<Route> routes) {
    InetAddress address = address(settings.get(HttpSettings.BIND));
    Guard guard = new Guard(settings, address.isLoopbackAddress());
    QueuedThreadPool threads = new QueuedThreadPool(THREADS, 4);
    threads.setName("weir-http");
    threads.setDaemon(true);
    Server server = new Server(threads);
    QoSHandler limited =
        new QoSHandler(new Router(routes, guard, settings.get(HttpSettings.MAX_BODY)));
    limited.setMaxRequestCount(PRIVATE_AT_ONCE);
    routes.stream()
        .filter(route -> route.access() == Route.Access.OPEN)
        .forEach(route -> limited.excludePath(route.path()));
    server.setHandler(new GracefulHandler(limited));
    server.setStopTimeout(DRAIN_MILLIS);
    ServerConnector connector = listen(server, address, settings);
    server.addConnector(connector);
    LifeCycle.start(server);
    if (guard.isShut()) {
      LOG.warn("Only health and metrics are served; set http.token for the console and /v1/check");
    }
    String host = address.isAnyLocalAddress() ? "localhost" : address.getHostAddress();
    return new WebServer(
        server, "http://" + HostPort.normalizeHost(host) + ":" + connector.getLocalPort());
  }

  private static InetAddress address(String name) {
    try {
      return InetAddress.getAllByName(name)[0];
    } catch (UnknownHostException e) {
      throw new PipelineException(
          "http.bind: " + Printable.quote(name) + " is not an address; give one such as 0.0.0.0",
          e);
    }
  }

  private static ServerConnector listen(Server server, InetAddress address, Settings settings) {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    ServerConnector connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http));
    connector.setHost(address.getHostAddress());
    connector.setShutdownIdleTimeout(200);
    int port = settings.get(HttpSettings.PORT);
    try {
      open(connector, port, settings.isSet(HttpSettings.PORT));
      return connector;
    } catch (IOException e) {
      throw new PipelineException(
          "cannot serve HTTP on %s port %d (%s); change http.bind or http.port (--http-port under dev)"
              .formatted(
                  address.getHostAddress(),
                  port,
                  Objects.requireNonNullElse(e.getCause(), e).getMessage()),
          e);
    }
  }

  /** A second instance on one machine should start without being told a port. */
  private static void open(ServerConnector connector, int port, boolean chosen) throws IOException {
    try {
      connector.setPort(port);
      connector.open();
    } catch (IOException e) {
      if (chosen) {
        throw e;
      }
      connector.setPort(0);
      connector.open();
      LOG.warn(
          "Port {} is taken, so HTTP is on {}; set http.port to choose",
          port,
          connector.getLocalPort());
    }
  }

  /** Returns where a browser on this machine finds the server, with no final slash. */
  public String url() {
    return url;
  }

  /** Gives the requests that are under way a moment to finish. */
  @Override
  public void close() {
    try {
      server.stop();
    } catch (Exception e) {
      LOG.warn("Some HTTP requests were cut short by the stop");
    }
  }
}
