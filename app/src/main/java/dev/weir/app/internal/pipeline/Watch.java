package dev.weir.app.internal.pipeline;

import dev.weir.app.internal.console.Console;
import dev.weir.app.internal.console.Feed;
import dev.weir.app.internal.http.CheckRoute;
import dev.weir.app.internal.http.HttpSettings;
import dev.weir.app.internal.http.Route;
import dev.weir.app.internal.http.Status;
import dev.weir.app.internal.http.WebServer;
import dev.weir.app.internal.metrics.Metrics;
import dev.weir.app.internal.metrics.PipelineMeters;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.topology.internal.Observer;
import dev.weir.topology.internal.RunningPipeline;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that watches one running pipeline: metrics, probes, checks and the console. */
final class Watch implements AutoCloseable {
  private final Settings settings;
  private final Status status = new Status();
  private final Metrics metrics = new Metrics(status);
  private final Feed feed = new Feed();
  private final PipelineMeters meters = new PipelineMeters(metrics.registry(), feed::add);
  private @Nullable WebServer server;

  Watch(Settings settings) {
    this.settings = settings;
  }

  /** Starts HTTP, unless it is switched off, and returns what the pipeline is to tell. */
  Observer open() {
    if (!settings.get(HttpSettings.ENABLED)) {
      return Observer.NONE;
    }
    List<Route> routes = new ArrayList<>(status.routes());
    routes.add(metrics.route());
    routes.add(CheckRoute.of(settings, status::requireRules));
    routes.addAll(new Console(settings, status, metrics, meters, feed).routes());
    server = WebServer.start(settings, routes);
    return meters;
  }

  /** Starts the pipeline, and returns as {@link RunningPipeline#start()} does. */
  void start(RunningPipeline pipeline) {
    if (server == null) {
      pipeline.start();
      return;
    }
    status.follow(pipeline);
    metrics.watchLag(settings);
    pipeline.start();
    // Only now do the tasks and their stores have meters to find.
    if (pipeline.streams().state().isRunningOrRebalancing()) {
      metrics.watch(pipeline.streams());
    }
  }

  Optional<String> url() {
    return Optional.ofNullable(server).map(WebServer::url);
  }

  @Override
  public void close() {
    if (server != null) {
      server.close();
    }
    metrics.close();
  }
}
