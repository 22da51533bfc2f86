package dev.weir.app.internal.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.app.internal.check.MessageFile;
import dev.weir.app.internal.cli.Problems;
import dev.weir.app.internal.cli.Terminal;
import dev.weir.app.internal.cli.UsageException;
import dev.weir.app.internal.cluster.KafkaCommand;
import dev.weir.app.internal.cluster.TopicCursor;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.Json;
import dev.weir.rules.internal.text.Values;
import dev.weir.topology.internal.cluster.TopicNames;
import dev.weir.topology.internal.format.BadRecordException;
import dev.weir.topology.internal.format.Codecs;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weir tail}. */
@Command(
    name = "tail",
    description = "Print an output topic, a record a line, with Avro as JSON.",
    sortOptions = false,
    footer = {"%nExample:", "  weir tail flagged --from-beginning --no-follow"})
public final class TailCommand extends KafkaCommand {
  private enum Output {
    CENSORED,
    FLAGGED,
    DEAD_LETTERS
  }

  @Parameters(paramLabel = "TOPIC", description = "censored, flagged or dead-letters.")
  String name = "";

  @Option(
      names = "--last",
      paramLabel = "N",
      description = "Start with the last N records. Default: 20.")
  int last = 20;

  @Option(names = "--from-beginning", description = "Start with all the stored records.")
  boolean fromBeginning;

  @Option(names = "--no-follow", description = "Stop at the end, and do not wait for new records.")
  boolean stopAtEnd;

  @Option(names = "--count", paramLabel = "N", description = "Stop after N records.")
  long count = Long.MAX_VALUE;

  @Option(
      names = "--details",
      description = "Print JSON with the key, headers and position too, as for every dead letter.")
  boolean details;

  @Override
  protected int runWithKafka(Settings settings, Terminal terminal) {
    Output output = UsageException.reading(() -> Values.choice(name, Output.class));
    if (last < 0 || count < 0) {
      throw new UsageException("--last and --count cannot be negative");
    }
    TopicNames topics = TopicNames.of(settings);
    String topic =
        switch (output) {
          case CENSORED -> topics.censored();
          case FLAGGED -> topics.flagged();
          case DEAD_LETTERS -> topics.deadLetters();
        };
    Codecs codecs = new Codecs(schemas(settings));
    Problems problems = new Problems(terminal);
    try (TopicCursor cursor = TopicCursor.open(settings, topic)) {
      Queue<ConsumerRecord<byte[], byte[]>> first =
          new ArrayDeque<>(fromBeginning ? List.of() : cursor.last(last));
      for (long seen = 0; seen < count && !terminal.stop().isRequested(); ) {
        var record =
            !first.isEmpty() ? first.poll() : stopAtEnd ? cursor.nextStored() : cursor.next();
        if (record != null) {
          seen++;
          try {
            print(line(record, output, codecs), terminal);
          } catch (BadRecordException e) {
            problems.report(
                "%s/%d at offset %d: %s"
                    .formatted(topic, record.partition(), record.offset(), e.getMessage()));
          }
        } else if (stopAtEnd) {
          break;
        }
      }
    }
    return problems.finish();
  }

  /** A screen gets no control characters; a pipe gets the value as it is, but on one line. */
  private static void print(String value, Terminal terminal) {
    String line =
        value.replaceAll("\\r\\n|[\\r\\n]", MessageFile.looksLikeJson(value) ? " " : "\\\\n");
    if (terminal.outIsScreen()) {
      terminal.print(line);
    } else {
      terminal.write((line + "\n").getBytes(UTF_8));
    }
  }

  private String line(ConsumerRecord<byte[], byte[]> record, Output output, Codecs codecs) {
    byte[] value = record.value();
    if (output == Output.DEAD_LETTERS) {
      return withDetails(record, value);
    }
    String text = value == null ? "null" : codecs.text(value, record.headers());
    return details ? withDetails(record, value == null ? null : text.getBytes(UTF_8)) : text;
  }

  private static String withDetails(
      ConsumerRecord<byte[], byte[]> record, byte @Nullable [] value) {
    Map<String, Object> headers = new LinkedHashMap<>();
    for (Header header : record.headers()) {
      put(headers, header.key(), header.value());
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("headers", headers);
    put(fields, "key", record.key());
    put(fields, "value", value);
    fields.put("partition", record.partition());
    fields.put("offset", record.offset());
    fields.put("timestamp", record.timestamp());
    return Json.write(fields);
  }

  private static void put(Map<String, Object> fields, String name, byte @Nullable [] bytes) {
    if (bytes == null) {
      return;
    }
    String text = new String(bytes, UTF_8);
    if (text.indexOf(0xfffd) < 0 && text.indexOf(0) < 0) {
      fields.put(name, text);
    } else {
      fields.put(name + "Base64", Base64.getEncoder().encodeToString(bytes));
    }
  }
}
