package dev.weir.topology.internal.output;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.schemas.internal.avro.OwnSchema;
import dev.weir.topology.internal.PipelineException;
import dev.weir.topology.internal.PipelineSettings;
import dev.weir.topology.internal.PipelineSettings.FlaggedFormat;
import dev.weir.topology.internal.format.Schemas;
import dev.weir.topology.internal.judge.Decision;
import dev.weir.topology.internal.output.FlaggedLayout.Detail;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/** Writes flagged events, in as much detail as the topic has room for. Thread-safe. */
public final class FlaggedEvents {
  private static final ObjectWriter JSON = new ObjectMapper().writerFor(FlaggedEvent.class);
  private static final String KEY_SCHEMA_HEADER = "__key_schema_id";
  private static final List<Detail> FULLEST_FIRST =
      List.of(
          new Detail(1_000, Integer.MAX_VALUE),
          new Detail(100, 4_096),
          new Detail(10, 256),
          new Detail(0, 16));

  record Written(FlaggedEvent event, Record<byte[], byte[]> record) {}

  private final Schemas schemas;
  private final String topic;
  private final boolean avro;

  public FlaggedEvents(Settings settings, Schemas schemas) {
    this.schemas = schemas;
    topic = settings.get(PipelineSettings.FLAGGED_TOPIC);
    boolean registry = !settings.get(PipelineSettings.REGISTRY_URLS).isEmpty();
    FlaggedFormat format = settings.get(PipelineSettings.FLAGGED_FORMAT);
    avro = format == FlaggedFormat.AUTO ? registry : format == FlaggedFormat.AVRO;
    if (avro && !registry) {
      throw new BadInputException("flagged.format=avro needs a schema registry; set registry.url");
    }
  }

  /** Throws if the registry would refuse the events' schema. */
  public void checkWritable() {
    if (avro) {
      schemas.checkWritable(topic, OwnSchema.FLAGGED);
    }
  }

  /** The event has the message's key, unless that would take half the room. */
  Written write(Record<byte[], byte[]> input, RecordMetadata source, Decision decision, int limit) {
    byte[] key = input.key();
    Header keySchema = input.headers().lastHeader(KEY_SCHEMA_HEADER);
    List<Header> headers = keySchema == null ? List.of() : List.of(keySchema);
    if (SizeLimits.room(limit / 2, key, null, headers) < 0) {
      key = null;
      headers = List.of();
    }
    for (Detail detail : FULLEST_FIRST) {
      FlaggedEvent event = FlaggedLayout.of(decision, source, input.timestamp(), detail);
      byte[] value = encode(event);
      if (SizeLimits.room(limit, key, value, headers) >= 0) {
        return new Written(
            event, new Record<>(key, value, input.timestamp(), new RecordHeaders(headers)));
      }
    }
    throw new PipelineException(
        "the topic %s accepts only %d bytes; raise its max.message.bytes".formatted(topic, limit),
        null);
  }

  private byte[] encode(FlaggedEvent event) {
    try {
      return avro
          ? FlaggedAvro.write(schemas.prefix(topic, OwnSchema.FLAGGED), event)
          : JSON.writeValueAsBytes(event);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
