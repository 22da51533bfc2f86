package dev.weir.topology.internal;

import dev.weir.rules.internal.policy.PolicyFields;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.topology.internal.cluster.KafkaClients;
import dev.weir.topology.internal.cluster.TopicNames;
import dev.weir.topology.internal.cluster.Topics;
import dev.weir.topology.internal.format.Codecs;
import dev.weir.topology.internal.format.MessageReader;
import dev.weir.topology.internal.format.Schemas;
import dev.weir.topology.internal.judge.LiveRules;
import dev.weir.topology.internal.judge.ModerateProcessor;
import dev.weir.topology.internal.judge.Review;
import dev.weir.topology.internal.output.FlaggedEvents;
import dev.weir.topology.internal.output.Outputs;
import dev.weir.topology.internal.output.SizeLimits;
import dev.weir.topology.internal.users.Users;
import java.util.Properties;
import java.util.regex.Pattern;
import org.apache.kafka.streams.Topology;

/**
 * The topology, as a function of its settings.
 *
 * <pre>
 * rules -> global store -> compiler thread
 *                                |
 * input ------------------> moderate -+-> censored
 *                                     +-> flagged
 *                                     +-> dead letters
 *                                     +-> offences (see {@link Users})
 * </pre>
 */
public final class Pipeline implements AutoCloseable {
  private static final String INPUT = "weir-input";
  private static final String MODERATE = "weir-moderate";

  private final Settings settings;
  private final Observer observer;
  private final TopicNames topics;
  private final Schemas schemas;
  private final LiveRules rules;
  private final MessageReader reader;
  private final FlaggedEvents flaggedEvents;
  private SizeLimits limits = SizeLimits.ASSUMED;

  /** Checks the settings against each other, and reaches for no server. */
  public Pipeline(Settings settings, Observer observer) {
    this.settings = settings;
    this.observer = observer;
    PolicyFields.USERS.checkUsable(settings);
    topics = TopicNames.of(settings);
    schemas = Schemas.waiting(settings);
    rules = new LiveRules(settings, new Codecs(schemas), observer);
    reader = new MessageReader(settings, schemas);
    flaggedEvents = new FlaggedEvents(settings, schemas);
  }

  /** Creates or checks the topics, learns their size limits, and tries the registry. */
  public void prepare() {
    limits = Topics.prepare(settings);
    flaggedEvents.checkWritable();
  }

  /** Returns the configuration for Kafka Streams. */
  public Properties streamsProperties() {
    return KafkaClients.streams(settings, limits);
  }

  public LiveRules rules() {
    return rules;
  }

  /** Adds the pipeline's nodes and stores, whose names all start with {@code weir-}. */
  public void addTo(Topology topology) {
    Pattern pattern = topics.inputPattern();
    if (pattern == null) {
      Sources.add(topology, INPUT, topics.inputs());
    } else {
      Sources.add(topology, INPUT, pattern);
    }
    var outputs = new Outputs.Shared(topics.censored(), schemas, flaggedEvents, limits, observer);
    Users users = topics.users() == null ? null : new Users(settings, rules, observer);
    topology.addProcessor(
        MODERATE,
        () ->
            new ModerateProcessor(
                reader, rules, outputs, users == null ? context -> Review.NONE : users::review),
        INPUT);
    Outputs.addSinks(topology, topics, MODERATE);
    Sources.addGlobal(topology, "weir-rules", topics.rules(), rules::accept);
    // Last, so that switching it on or off leaves the main path's task ids as they were.
    if (users != null) {
      users.addTo(topology, MODERATE, topics, outputs);
    }
  }

  /** Makes a stream thread that waits for the registry give up, so that Streams can close. */
  public void stopWaiting() {
    schemas.stopWaiting();
  }

  @Override
  public void close() {
    stopWaiting();
    rules.close();
  }
}
