package dev.weir.benchmarks.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.app.internal.cluster.TopicCursor;
import dev.weir.filter.Match;
import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.topology.internal.Observer;
import dev.weir.topology.internal.RunningPipeline;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * The time from a rule's acknowledgement to the first message that it judges. All the rules are in
 * one scope, which is the worst case: each change compiles that scope again.
 */
public final class DelayReport implements Observer {
  private static final int WARM_UP = 20;

  private final Map<String, Long> firstJudged = new ConcurrentHashMap<>();
  private final Samples judged = new Samples();
  private final Samples delivered = new Samples();
  private volatile String probe = "hello";

  private DelayReport() {}

  /** Takes the number of rules and the number of changes to time. */
  public static void main(String[] args) throws ExecutionException, InterruptedException {
    int rules = args.length > 0 ? Integer.parseInt(args[0]) : 1000;
    int changes = args.length > 1 ? Integer.parseInt(args[1]) : 200;
    new DelayReport().run(rules, changes);
  }

  @Override
  public void matched(Match match, boolean shadow) {
    firstJudged.putIfAbsent(match.term(), System.nanoTime());
  }

  private void run(int rules, int changes) throws ExecutionException, InterruptedException {
    try (Rig rig = new Rig()) {
      rig.store(Rig.terms(rules).stream().map(term -> Rig.block(term, "")));
      try (RunningPipeline pipeline = RunningPipeline.start(rig.settings, this);
          TopicCursor censored = TopicCursor.open(rig.settings, rig.topics.censored());
          Traffic traffic = new Traffic(rig, () -> probe)) {
        Rig.require(pipeline.rules().orElseThrow().size() == rules, "some rules are missing");
        Random random = new Random(1);
        for (int change = -WARM_UP; change < changes; change++) {
          // So that the changes do not fall in step with the commits.
          Thread.sleep(random.nextInt(100));
          time(rig, censored, madeUp(random), change >= 0);
        }
      }
    }
    System.out.printf("%,d rules, %,d messages/s, exactly-once%n", rules, Traffic.PER_SECOND);
    System.out.println("until a message is judged by it:   " + judged.inMillis());
    System.out.println("until that is committed and read:  " + delivered.inMillis());
  }

  private static String madeUp(Random random) {
    StringBuilder word = new StringBuilder("qj");
    random.ints(10, 'a', 'z' + 1).forEach(word::appendCodePoint);
    return word.toString();
  }

  private void time(Rig rig, TopicCursor censored, String word, boolean counts)
      throws ExecutionException, InterruptedException {
    probe = word;
    String substitute = "[" + word + "]";
    long acknowledged =
        rig.publish("probe", RuleEvent.of(Map.of("term", word, "replacement", substitute)));
    ConsumerRecord<byte[], byte[]> record = null;
    while (record == null || !new String(record.value(), UTF_8).contains(substitute)) {
      Rig.require(
          System.nanoTime() - acknowledged < TimeUnit.MINUTES.toNanos(1), "a rule never acted");
      record = censored.next();
    }
    if (counts) {
      delivered.add((System.nanoTime() - acknowledged) / 1e6);
      judged.add((firstJudged.getOrDefault(word, Long.MAX_VALUE) - acknowledged) / 1e6);
    }
  }
}
