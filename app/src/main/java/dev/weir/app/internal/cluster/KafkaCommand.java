package dev.weir.app.internal.cluster;

import dev.weir.app.internal.cli.Terminal;
import dev.weir.app.internal.cli.UsageException;
import dev.weir.app.internal.cli.WeirCommand;
import dev.weir.app.internal.log.Logs;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.Printable;
import dev.weir.rules.internal.text.Spelling;
import dev.weir.topology.internal.PipelineException;
import dev.weir.topology.internal.PipelineSettings;
import dev.weir.topology.internal.cluster.TopicNames;
import dev.weir.topology.internal.format.Schemas;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.StreamsConfig;

/** A command that uses Kafka. */
public abstract class KafkaCommand extends WeirCommand {
  /** The ports of {@code weir dev}, which the other commands assume if told nothing. */
  public static final int DEV_PORT = 9092;

  public static final int DEV_REGISTRY_PORT = 8081;

  private static final String CLIENT_PREFIX =
      "^(admin|producer|((main|restore|global)\\.)?consumer)\\.";
  private static final int LIKELY_A_TYPO = 3;

  @Override
  protected final int run(Settings settings, Terminal terminal) throws InterruptedException {
    Logs.quiet(settings);
    UsageException.reading(() -> TopicNames.of(settings));
    checkKafkaKeys(settings, terminal);
    try {
      return runWithKafka(settings, terminal);
    } catch (KafkaException e) {
      throw PipelineException.of("Kafka failed", e);
    }
  }

  protected abstract int runWithKafka(Settings settings, Terminal terminal)
      throws InterruptedException;

  /** Returns the registry of {@code weir dev} if the broker is left at its address too. */
  public static Schemas schemas(Settings settings) {
    boolean toldNothing =
        !settings.kafka().containsKey("bootstrap.servers")
            && !settings.isSet(PipelineSettings.REGISTRY_URLS);
    Map<String, String> dev =
        Map.of(PipelineSettings.REGISTRY_URLS.name(), "http://127.0.0.1:" + DEV_REGISTRY_PORT);
    return Schemas.failingFast(toldNothing ? settings.with(dev) : settings);
  }

  /** Kafka ignores a key that it does not know. Plug-ins need that, but it hides mistakes. */
  private static void checkKafkaKeys(Settings settings, Terminal terminal) {
    Set<String> known = new HashSet<>(ConsumerConfig.configNames());
    known.addAll(ProducerConfig.configNames());
    known.addAll(AdminClientConfig.configNames());
    known.addAll(StreamsConfig.configDef().names());
    for (String key : settings.kafka().keySet()) {
      String name = key.replaceFirst(CLIENT_PREFIX, "");
      if (known.contains(name) || name.matches("(topic|config\\.providers|client\\.tag)\\..*")) {
        continue;
      }
      String nearest = Spelling.nearest(name, known).orElseThrow();
      String typed = Printable.quote(Settings.KAFKA + key);
      String meant = Settings.KAFKA + key.substring(0, key.length() - name.length()) + nearest;
      if (Spelling.distance(name, nearest) <= LIKELY_A_TYPO) {
        throw new UsageException("unknown setting " + typed + "; did you mean " + meant + "?");
      }
      terminal.warn(
          typed
              + " is not one of Kafka's keys, so only a plug-in can use it; the nearest is "
              + meant);
    }
  }
}
