package dev.weir.topology.internal.format;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.schemas.internal.avro.JsonToAvro;
import dev.weir.schemas.internal.avro.MalformedAvroException;
import dev.weir.schemas.internal.avro.OwnSchema;
import dev.weir.schemas.internal.registry.Frame;
import dev.weir.schemas.internal.registry.RegisteredSchema;
import dev.weir.schemas.internal.registry.RegistryClient;
import dev.weir.schemas.internal.registry.RegistryException;
import dev.weir.schemas.internal.registry.RegistryException.Kind;
import dev.weir.schemas.internal.registry.SchemaId;
import dev.weir.topology.internal.PipelineException;
import dev.weir.topology.internal.cluster.RegistrySettings;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Avro records by way of the configured registry, if there is one. Thread-safe. */
public final class Schemas {
  private static final Logger LOG = LoggerFactory.getLogger(Schemas.class);
  private static final long PAUSE_MS = 500;
  private static final int PAUSES_PER_WARNING = 20;
  private static final int MAX_ANNOUNCED = 1_000;

  private final @Nullable RegistryClient registry;
  private final CountDownLatch givenUp;
  private final Map<OwnSchema, RegisteredSchema> own = new ConcurrentHashMap<>();
  private final Set<SchemaId> announced = ConcurrentHashMap.newKeySet();

  private Schemas(Settings settings, CountDownLatch givenUp) {
    registry = RegistrySettings.config(settings).map(RegistryClient::new).orElse(null);
    this.givenUp = givenUp;
  }

  /** For a command: a registry that fails gives a {@link RegistryException}. */
  public static Schemas failingFast(Settings settings) {
    return new Schemas(settings, new CountDownLatch(0));
  }

  /** For the pipeline: a registry that fails is asked again, until {@link #stopWaiting}. */
  public static Schemas waiting(Settings settings) {
    return new Schemas(settings, new CountDownLatch(1));
  }

  /** Makes whoever waits for the registry, now or later, fail instead. */
  public void stopWaiting() {
    givenUp.countDown();
  }

  /** Returns whether a value claims to be in either of Confluent's framings. */
  static boolean isFramed(byte[] value, Headers headers) {
    return Frame.isClaimed(value, idHeader(headers));
  }

  private static byte @Nullable [] idHeader(Headers headers) {
    Header header = headers.lastHeader(SchemaId.HEADER);
    return header == null ? null : header.value();
  }

  /** Finds a value's schema and hands it to {@code body}. Throws {@link BadRecordException}. */
  <T> T read(byte[] value, Headers headers, BiFunction<Frame, Schema, T> body) {
    try {
      Frame frame = Frame.of(value, idHeader(headers));
      return body.apply(frame, schema(frame.schemaId()).parsed());
    } catch (MalformedAvroException e) {
      throw new BadRecordException(Cause.UNREADABLE, "not valid Avro: " + e.getMessage());
    }
  }

  private RegisteredSchema schema(SchemaId id) {
    RegistryClient client = registry;
    if (client == null) {
      throw new BadRecordException(
          Cause.UNKNOWN_SCHEMA, id + " needs a registry; set registry.url");
    }
    return patiently(() -> client.schema(id));
  }

  /** Writes {@code value} in one of Weir's schemas, framed for {@code topic}. */
  public byte[] write(String topic, OwnSchema which, JsonNode value) {
    return JsonToAvro.write(own(which).parsed(), value, prefix(topic, which));
  }

  /** Returns what goes before a value of {@code topic} in one of Weir's schemas. */
  public byte[] prefix(String topic, OwnSchema which) {
    RegistryClient client = registry;
    if (client == null) {
      throw new BadInputException("writing Avro needs a schema registry; set registry.url");
    }
    return patiently(() -> client.idOf(subject(topic), own(which))).prefix();
  }

  private RegisteredSchema own(OwnSchema which) {
    return own.computeIfAbsent(which, w -> RegisteredSchema.of(w.load()));
  }

  /** Throws if the registry is up and will not give one of Weir's schemas an id for a topic. */
  public void checkWritable(String topic, OwnSchema which) {
    try {
      requireNonNull(registry).idOf(subject(topic), own(which));
    } catch (RegistryException e) {
      if (e.kind() != Kind.UNAVAILABLE) {
        throw new PipelineException(String.valueOf(e.getMessage()), e);
      }
      LOG.warn("{}. Weir will wait when it needs it.", e.getMessage());
    }
  }

  /**
   * Registers a writer's schema under the subject of the censored topic, once. A refusal is only
   * logged: the record keeps its own id, by which readers can read it regardless.
   */
  public void announce(String censoredTopic, SchemaId id) {
    RegistryClient client = registry;
    if (client == null || !client.registers() || announced.contains(id)) {
      return;
    }
    RegisteredSchema schema = schema(id);
    patiently(
        () -> {
          try {
            return client.idOf(subject(censoredTopic), schema);
          } catch (RegistryException e) {
            if (e.kind() == Kind.UNAVAILABLE) {
              throw e;
            }
            LOG.warn("{}. Records of {} are delivered all the same.", e.getMessage(), id);
            return id;
          }
        });
    if (announced.size() >= MAX_ANNOUNCED) {
      announced.clear();
    }
    announced.add(id);
  }

  private static String subject(String topic) {
    return topic + "-value";
  }

  private <T> T patiently(Supplier<T> call) {
    for (long pauses = 0; ; pauses++) {
      try {
        return call.get();
      } catch (RegistryException e) {
        if (e.kind() == Kind.UNKNOWN_SCHEMA) {
          throw new BadRecordException(Cause.UNKNOWN_SCHEMA, String.valueOf(e.getMessage()));
        }
        if (givesUpDuringPause()) {
          throw e;
        }
        if (pauses % PAUSES_PER_WARNING == 0) {
          LOG.warn("Waiting: {}", e.getMessage());
        }
      }
    }
  }

  private boolean givesUpDuringPause() {
    try {
      return givenUp.await(PAUSE_MS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return true;
    }
  }
}
