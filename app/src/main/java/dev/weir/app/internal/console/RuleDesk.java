package dev.weir.app.internal.console;

import dev.weir.app.internal.check.Message;
import dev.weir.app.internal.cli.AppSettings;
import dev.weir.app.internal.cluster.RulesTopic;
import dev.weir.app.internal.http.Refusal;
import dev.weir.app.internal.rules.RecentMessages;
import dev.weir.filter.Verdict;
import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.event.RuleKind;
import dev.weir.rules.internal.lists.RuleSelection;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.trial.RuleTrial;
import java.lang.ref.SoftReference;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** Reads and changes the rules topic for the console, one request at a time. */
final class RuleDesk {
  private static final int SHOWN_RULES = 200;
  private static final int SHOWN_HITS = 12;
  private static final int TRIED_MESSAGES = 1_000;

  record Row(String id, Map<String, Object> rule, boolean expired) {}

  record Listing(int total, int matching, List<Row> rules, Map<String, String> rejected) {}

  /** The first few of what a rule would hit. */
  record Hits(int count, List<String> first) {
    static Hits of(List<String> all) {
      return new Hits(all.size(), all.stream().limit(SHOWN_HITS).toList());
    }
  }

  /** The findings of {@code weir rules test}. Without a dictionary, {@code words} is null. */
  record Trial(List<String> warnings, @Nullable Hits words, Hits messages, int tried) {}

  /** A published rule, and the one that it replaced. */
  record Published(String id, Map<String, Object> rule, @Nullable Map<String, Object> replaced) {}

  private final Settings settings;
  private final LongSupplier changes;
  // Softly, since a million rules should not crowd out the pipeline for an idle console.
  private SoftReference<@Nullable RulesTopic> read = new SoftReference<>(null);
  private long readAt;

  /** The topic is read again once {@code changes} has moved. */
  RuleDesk(Settings settings, LongSupplier changes) {
    this.settings = settings;
    this.changes = changes;
  }

  private RulesTopic topic() {
    RulesTopic topic = read.get();
    long now = changes.getAsLong();
    if (topic == null || readAt != now) {
      topic = RulesTopic.read(settings);
      read = new SoftReference<>(topic);
      readAt = now;
    }
    return topic;
  }

  synchronized Listing search(String text) {
    RulesTopic topic = topic();
    RuleSelection selection = new RuleSelection("", null, text);
    Map<String, RuleEvent> picked = selection.of(topic.rules());
    Instant now = Instant.now();
    List<Row> rows =
        picked.entrySet().stream()
            .limit(SHOWN_RULES)
            .map(e -> new Row(e.getKey(), e.getValue().fields(), e.getValue().expiredAt(now)))
            .toList();
    Map<String, String> rejected = new TreeMap<>();
    topic.rejections().entrySet().stream()
        .filter(e -> selection.picksRejection(e.getKey(), e.getValue()))
        .limit(SHOWN_RULES)
        .forEach(e -> rejected.put(e.getKey(), e.getValue()));
    return new Listing(topic.rules().size(), picked.size(), rows, rejected);
  }

  synchronized Trial test(RuleEvent rule) {
    RuleTrial trial = trial(rule);
    RecentMessages recent = RecentMessages.ofInputs(settings, TRIED_MESSAGES);
    return new Trial(
        trial.warnings().stream().filter(line -> !line.equals(trial.missingDictionary())).toList(),
        trial
            .dictionary()
            .filter(words -> rule.kind() != RuleKind.POLICY)
            .map(words -> Hits.of(trial.wordsHit(words)))
            .orElse(null),
        Hits.of(recent.changedBy(trial).stream().map(RuleTrial.Change::text).toList()),
        recent.messages().size());
  }

  /** Publishes a rule under {@code id}, or under its default id if that is empty. */
  synchronized Published add(String id, RuleEvent rule) throws InterruptedException {
    String key = id.isEmpty() ? rule.defaultId() : id;
    RulesTopic topic = topic();
    RuleEvent old = topic.rules().get(key);
    read.clear();
    topic.publish(Map.of(key, rule), List.of());
    return new Published(key, rule.fields(), old == null ? null : old.fields());
  }

  synchronized void remove(String id) throws InterruptedException {
    RulesTopic topic = topic();
    if (!topic.rules().containsKey(id) && !topic.rejections().containsKey(id)) {
      throw new Refusal(HttpStatus.NOT_FOUND_404, "that rule has gone already");
    }
    read.clear();
    topic.publish(Map.of(), List.of(id));
  }

  /** Publishes the narrowest allow rule that is seen to void one match, in the message's scope. */
  synchronized Published allow(Message message, int start, int end) throws InterruptedException {
    String text = Objects.requireNonNullElse(message.text(), "");
    if (start >= end || end > text.length()) {
      throw new BadInputException("the match lies outside the text, which may have been cut");
    }
    for (String term : List.of(text.substring(start, end), wholeWords(text, start, end))) {
      if (term.startsWith("*") || term.endsWith("*")) {
        throw new Refusal(
            HttpStatus.CONFLICT_409,
            "a star at either end of a rule is a wildcard, and would allow far more; add a rule by hand");
      }
      for (String match : List.of("exact", "evasive")) {
        String scope = Objects.requireNonNullElse(message.scope(), "");
        RuleEvent rule =
            RuleEvent.of(Map.of("kind", "allow", "term", term, "scope", scope, "match", match));
        if (voids(trial(rule), message, start)) {
          return add("", rule);
        }
      }
    }
    throw new Refusal(
        HttpStatus.CONFLICT_409,
        "no plain allow rule would change this; it may be allowed already, or need a disable rule");
  }

  private static boolean voids(RuleTrial trial, Message message, int start) {
    return matchesAt(message.judge(trial.before()), start)
        && !matchesAt(message.judge(trial.after()), start);
  }

  private static boolean matchesAt(Verdict verdict, int start) {
    return Stream.concat(verdict.matches().stream(), verdict.shadowMatches().stream())
        .anyMatch(match -> match.start() == start);
  }

  private static String wholeWords(String text, int start, int end) {
    int from = start;
    int to = end;
    while (from > 0 && Character.isLetterOrDigit(text.charAt(from - 1))) {
      from--;
    }
    while (to < text.length() && Character.isLetterOrDigit(text.charAt(to))) {
      to++;
    }
    return text.substring(from, to);
  }

  private RuleTrial trial(RuleEvent rule) {
    return new RuleTrial(
        settings,
        topic().rules(),
        rule.defaultId(),
        rule,
        settings.get(AppSettings.DICTIONARY),
        InstantSource.system());
  }
}
