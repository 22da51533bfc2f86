package dev.weir.app.internal.console;

import dev.weir.app.internal.check.CheckResult;
import dev.weir.app.internal.check.Explanation;
import dev.weir.app.internal.check.Message;
import dev.weir.app.internal.http.Call;
import dev.weir.app.internal.http.Reply;
import dev.weir.app.internal.http.Route;
import dev.weir.app.internal.http.Status;
import dev.weir.app.internal.metrics.Metrics;
import dev.weir.app.internal.metrics.PipelineMeters;
import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.Values;
import dev.weir.topology.internal.cluster.KafkaClients;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The console's routes. Those under {@code /console/} may change with any release. */
public final class Console {
  /** What the page polls for. {@code started} tells it that the feed's numbers began again. */
  record Overview(
      String application,
      String instance,
      long started,
      String state,
      @Nullable Rules rules,
      @Nullable Long lag,
      Map<String, Long> messages,
      long deadLetters,
      List<History.Point> history,
      List<Feed.Entry> feed) {}

  record Rules(int count, String version, long changes) {}

  record Tried(String action, List<Span> matches, @Nullable String text, List<String> why) {}

  record Span(int start, int end) {}

  private final String application;
  private final String instance;
  private final long started = System.currentTimeMillis();
  private final Status status;
  private final Metrics metrics;
  private final PipelineMeters meters;
  private final Feed feed;
  private final History history;
  private final RuleDesk desk;

  public Console(
      Settings settings, Status status, Metrics metrics, PipelineMeters meters, Feed feed) {
    this.status = status;
    this.metrics = metrics;
    this.meters = meters;
    this.feed = feed;
    application = KafkaClients.applicationId(settings);
    instance = settings.kafka().getOrDefault("group.instance.id", "");
    history = new History(meters, InstantSource.system());
    desk = new RuleDesk(settings, meters::ruleChanges);
    metrics.every(History.STEP, history::sample);
  }

  public List<Route> routes() {
    Reply page = Page.assemble();
    return List.of(
        Route.get("/", call -> page).with(Route.Access.SIGN_IN),
        Route.get("/console/overview", this::overview),
        Route.post("/console/try", this::explain),
        Route.get("/console/rules", call -> Reply.json(desk().search(call.parameter("search")))),
        Route.post(
            "/console/rules/test", call -> Reply.json(desk().test(RuleEvent.parse(call.body())))),
        Route.post(
            "/console/rules/add",
            call -> Reply.json(desk().add(call.parameter("id"), RuleEvent.parse(call.body())))),
        Route.post("/console/rules/remove", this::remove),
        Route.post("/console/rules/allow", this::allow));
  }

  /** Until the pipeline has its rules, Kafka may not be there to ask. */
  private RuleDesk desk() {
    status.requireRules();
    return desk;
  }

  private Reply overview(Call call) {
    boolean sameRun = call.parameter("started").equals(String.valueOf(started));
    double lag = metrics.lag();
    return Reply.json(
        new Overview(
            application,
            instance,
            started,
            status.state(),
            status
                .rules()
                .map(rules -> new Rules(rules.size(), rules.version(), meters.ruleChanges()))
                .orElse(null),
            Double.isNaN(lag) ? null : Long.valueOf((long) lag),
            history.messages(),
            meters.deadLetters(),
            history.points(),
            feed.after(sameRun ? number(call, "after") : 0)));
  }

  private Reply explain(Call call) {
    CheckResult result = CheckResult.of(Message.parse(call.body()), status.requireRules(), true);
    return Reply.json(
        new Tried(
            Values.name(result.verdict().action()),
            result.verdict().matches().stream().map(m -> new Span(m.start(), m.end())).toList(),
            result.text(),
            Explanation.lines(result)));
  }

  private Reply remove(Call call) throws InterruptedException {
    desk().remove(call.parameter("id"));
    return Reply.json(Map.of());
  }

  private Reply allow(Call call) throws InterruptedException {
    int start = Values.integer(call.parameter("start"), 0, Integer.MAX_VALUE);
    int end = Values.integer(call.parameter("end"), 0, Integer.MAX_VALUE);
    return Reply.json(desk().allow(Message.parse(call.body()), start, end));
  }

  private static long number(Call call, String name) {
    String text = call.parameter(name);
    return text.matches("\\d{1,18}") ? Long.parseLong(text) : 0;
  }
}
