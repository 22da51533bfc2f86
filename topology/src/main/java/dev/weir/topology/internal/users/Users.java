package dev.weir.topology.internal.users;

import static java.util.Objects.requireNonNull;

import dev.weir.rules.internal.settings.Settings;
import dev.weir.topology.internal.Observer;
import dev.weir.topology.internal.PipelineSettings;
import dev.weir.topology.internal.Sources;
import dev.weir.topology.internal.cluster.TopicNames;
import dev.weir.topology.internal.judge.LiveRules;
import dev.weir.topology.internal.judge.Review;
import dev.weir.topology.internal.output.Outputs;
import dev.weir.topology.internal.users.state.ExpiringStore;
import java.util.List;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/**
 * The part of the topology that follows users. Messages are never repartitioned: only offences are.
 *
 * <pre>
 * moderate (limits store) --+
 *                           +-> offences -> reputation (store) -> sanctions -> global store
 * reports ------------------+
 * </pre>
 */
public final class Users {
  public static final String LIMITS_STORE = "weir-limits";
  public static final String REPUTATION_STORE = "weir-reputation";

  static final String OFFENDED = "weir-offended";
  static final String REPORTED = "weir-reported";
  static final String BAD_REPORTS = "weir-bad-reports";

  private static final String REPORTS = "weir-reports";
  private static final String READ_REPORT = "weir-read-report";
  private static final String OFFENCES = "weir-offences";
  private static final String WEIGH = "weir-weigh";

  /** What all tasks have in common. */
  record Shared(
      LiveRules rules,
      Sanctions sanctions,
      StrictFilter strictFilter,
      long idleMillis,
      Observer observer) {}

  private final Shared shared;

  public Users(Settings settings, LiveRules rules, Observer observer) {
    long idle = settings.get(PipelineSettings.USERS_IDLE).toMillis();
    shared = new Shared(rules, new Sanctions(), new StrictFilter(), idle, observer);
  }

  /** Returns the checks for one task of the main path. */
  public Review review(ProcessorContext<byte[], byte[]> context) {
    return new UserChecks(shared, context);
  }

  /** Adds the stores and the side path to a topology that has the processor {@code moderate}. */
  public void addTo(Topology topology, String moderate, TopicNames topics, Outputs.Shared outputs) {
    TopicNames.ForUsers names = requireNonNull(topics.users());
    var bytes = new ByteArraySerializer();
    topology.addStateStore(ExpiringStore.builder(LIMITS_STORE), moderate);
    topology.addSink(OFFENDED, names.offences(), bytes, bytes, moderate);

    Sources.add(topology, REPORTS, List.of(names.reports()));
    topology.addProcessor(READ_REPORT, () -> new ReportProcessor(shared, outputs), REPORTS);
    topology.addSink(REPORTED, names.offences(), bytes, bytes, READ_REPORT);
    topology.addSink(BAD_REPORTS, topics.deadLetters(), bytes, bytes, READ_REPORT);

    Sources.add(topology, OFFENCES, List.of(names.offences()));
    topology.addProcessor(WEIGH, () -> new ReputationProcessor(shared), OFFENCES);
    topology.addStateStore(ExpiringStore.builder(REPUTATION_STORE), WEIGH);
    topology.addSink("weir-sanctioned", names.sanctions(), bytes, bytes, WEIGH);

    Sources.addGlobal(
        topology,
        "weir-sanctions",
        names.sanctions(),
        record -> {
          if (!shared.sanctions().accept(record.key(), record.value(), record.timestamp())) {
            shared.observer().sanctionRejected();
          }
        });
  }
}
