package dev.weir.app.internal.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.app.internal.check.MessageFile;
import dev.weir.app.internal.check.MessageFile.Entry;
import dev.weir.app.internal.cli.Inputs;
import dev.weir.app.internal.cli.Problems;
import dev.weir.app.internal.cli.Terminal;
import dev.weir.app.internal.cli.UsageException;
import dev.weir.app.internal.cluster.KafkaCommand;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Json;
import dev.weir.rules.internal.text.TextFile;
import dev.weir.rules.internal.text.Values;
import dev.weir.topology.internal.PipelineException;
import dev.weir.topology.internal.cluster.KafkaClients;
import dev.weir.topology.internal.cluster.TopicNames;
import dev.weir.topology.internal.cluster.Topics;
import dev.weir.topology.internal.format.Label;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weir send}. */
@Command(
    name = "send",
    description = "Send messages to the input topic, from arguments, a file or standard input.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  weir send --user ann --scope acme/general 'hello there'",
      "  weir send --file messages.jsonl"
    })
public final class SendCommand extends KafkaCommand {
  /** One key for all that have no scope keeps them in one partition, and so in order. */
  private static final String NO_SCOPE = "weir-send";

  @Parameters(
      paramLabel = "MESSAGE",
      description = "A text, or a JSON object, which is sent as it is.")
  List<String> arguments = new ArrayList<>();

  @Option(
      names = "--file",
      paramLabel = "FILE",
      description = "Lines of text, JSON Lines, or a .csv with a text column.")
  @Nullable Path path;

  @Option(names = "--user", paramLabel = "USER", description = "The author of each plain text.")
  @Nullable String user;

  @Option(names = "--scope", paramLabel = "PATH", description = "The scope of each plain text.")
  @Nullable String scope;

  @Option(names = "--lang", paramLabel = "CODE", description = "The language of each plain text.")
  @Nullable String lang;

  @Option(
      names = "--key",
      paramLabel = "KEY",
      description = "The records' key. Default: the scope.")
  @Nullable String key;

  @Option(names = "--topic", paramLabel = "TOPIC", description = "Default: the first input topic.")
  @Nullable String chosenTopic;

  @Option(names = "--avro", description = "Write Avro, in Weir's own message schema.")
  boolean avro;

  @Option(names = "--raw", description = "Send each line as it is, unchecked.")
  boolean raw;

  private final AtomicLong acknowledged = new AtomicLong();
  private final AtomicReference<@Nullable PipelineException> failure = new AtomicReference<>();

  @Override
  protected int runWithKafka(Settings settings, Terminal terminal) {
    if (!arguments.isEmpty() && path != null) {
      throw new UsageException("give messages or --file, not both");
    }
    String topic = topic(settings);
    if (arguments.size() == 1 && new File(arguments.get(0)).isFile()) {
      terminal.warn("sending the file's name as a text; to send what is in it, use --file");
    }
    if (!arguments.isEmpty()) {
      Topics.ensure(settings, topic);
      return send(argumentEntries(), number -> "message " + number, topic, settings, terminal);
    }
    try (TextFile file = Inputs.open(path, settings, terminal)) {
      Topics.ensure(settings, topic);
      return send(MessageFile.detect(file)::next, file::place, topic, settings, terminal);
    }
  }

  private String topic(Settings settings) {
    List<String> inputs = TopicNames.of(settings).inputs();
    if (chosenTopic == null && inputs.isEmpty()) {
      throw new UsageException("the inputs are a pattern; name one topic with --topic");
    }
    if (chosenTopic != null && !TopicNames.of(settings).isInput(chosenTopic)) {
      throw new UsageException(chosenTopic + " is not an input topic; add it to input.topics");
    }
    return chosenTopic == null ? inputs.get(0) : chosenTopic;
  }

  private Supplier<@Nullable Entry> argumentEntries() {
    var rest = arguments.listIterator();
    return () -> {
      if (!rest.hasNext()) {
        return null;
      }
      String message = rest.next();
      return new Entry(rest.nextIndex(), message, MessageFile.looksLikeJson(message), null);
    };
  }

  private int send(
      Supplier<@Nullable Entry> entries,
      IntFunction<String> place,
      String topic,
      Settings settings,
      Terminal terminal) {
    MessageEncoder encoder = new MessageEncoder(settings, topic, avro);
    Problems problems = new Problems(terminal);
    try (KafkaProducer<byte[], byte[]> producer = KafkaClients.producer(settings)) {
      for (Entry entry; (entry = entries.get()) != null && failure.get() == null; ) {
        String where = place.apply(entry.line());
        try {
          if (entry.isJson() || !Values.trim(entry.content()).isEmpty()) {
            produce(producer, record(entry, topic, encoder), where);
          }
        } catch (BadInputException e) {
          problems.report(where + ": not sent: " + e.getMessage());
        }
      }
    }
    long sent = acknowledged.get();
    terminal.print("Sent " + sent + (sent == 1 ? " message to " : " messages to ") + topic);
    PipelineException failed = failure.get();
    if (failed != null) {
      throw failed;
    }
    return problems.finish();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback gets the outcome.
  private void produce(
      KafkaProducer<byte[], byte[]> producer, ProducerRecord<byte[], byte[]> record, String where) {
    producer.send(
        record,
        (metadata, e) -> {
          if (e == null) {
            acknowledged.incrementAndGet();
          } else {
            failure.compareAndSet(null, PipelineException.of(where + ": Kafka refused it", e));
          }
        });
  }

  private ProducerRecord<byte[], byte[]> record(Entry entry, String topic, MessageEncoder encoder) {
    String content = entry.checked();
    String ownScope = scope;
    byte[] value;
    if (raw) {
      value = content.getBytes(UTF_8);
    } else if (entry.isJson()) {
      if (!labels().isEmpty()) {
        throw new UsageException(
            "--user, --scope and --lang are for plain text; put them in the JSON instead");
      }
      Map<String, Object> fields = Json.object(content);
      ownScope = encoder.scope(fields);
      value = encoder.object(content, fields);
    } else {
      value = encoder.text(Values.trim(content), labels());
    }
    String recordKey = key != null ? key : Objects.requireNonNullElse(ownScope, NO_SCOPE);
    return new ProducerRecord<>(topic, recordKey.getBytes(UTF_8), value);
  }

  private Map<Label, String> labels() {
    Map<Label, String> labels = new EnumMap<>(Label.class);
    labels.compute(Label.USER, (label, old) -> user);
    labels.compute(Label.SCOPE, (label, old) -> scope);
    labels.compute(Label.LANG, (label, old) -> lang);
    return labels;
  }
}
