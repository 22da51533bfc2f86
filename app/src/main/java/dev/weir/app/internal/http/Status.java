package dev.weir.app.internal.http;

import dev.weir.rules.internal.book.RuleSet;
import dev.weir.rules.internal.text.Values;
import dev.weir.topology.internal.RunningPipeline;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** How the pipeline is doing. HTTP is up before there is one, so that probes are answered. */
public final class Status {
  private volatile @Nullable RunningPipeline pipeline;

  public void follow(RunningPipeline prepared) {
    pipeline = prepared;
  }

  public boolean isLive() {
    RunningPipeline now = pipeline;
    return now == null || now.isLive();
  }

  public boolean isReady() {
    RunningPipeline now = pipeline;
    return now != null && now.isReady();
  }

  /** Returns {@code starting}, or Kafka Streams' state, such as {@code rebalancing}. */
  public String state() {
    RunningPipeline now = pipeline;
    return now == null || (now.isLive() && now.rules().isEmpty())
        ? "starting"
        : Values.name(now.streams().state());
  }

  public Optional<RuleSet> rules() {
    return Optional.ofNullable(pipeline).flatMap(RunningPipeline::rules);
  }

  /** Returns the rules in force. Without them nothing is judged. */
  public RuleSet requireRules() {
    return rules()
        .filter(loaded -> isLive())
        .orElseThrow(
            () ->
                new Refusal(
                    HttpStatus.SERVICE_UNAVAILABLE_503,
                    "the rules are not loaded; try again once /health/ready answers 200"));
  }

  /** Returns the routes for probes. */
  public List<Route> routes() {
    return List.of(probe("/health/live", this::isLive), probe("/health/ready", this::isReady));
  }

  private Route probe(String path, BooleanSupplier passes) {
    return Route.get(path, call -> health(passes.getAsBoolean())).with(Route.Access.OPEN);
  }

  private Reply health(boolean up) {
    return Reply.json(new Health(up ? "up" : "down", state()))
        .withStatus(up ? HttpStatus.OK_200 : HttpStatus.SERVICE_UNAVAILABLE_503);
  }

  record Health(String status, String state) {}
}
