package dev.weir.app.internal.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.app.internal.cluster.KafkaCommand;
import dev.weir.rules.internal.settings.Key;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.Json;
import dev.weir.rules.internal.text.Values;
import dev.weir.topology.internal.PipelineSettings;
import dev.weir.topology.internal.format.Codecs;
import dev.weir.topology.internal.format.FieldPath;
import dev.weir.topology.internal.format.InputFormat;
import dev.weir.topology.internal.format.Label;
import dev.weir.topology.internal.format.MessageReader;
import dev.weir.topology.internal.format.Schemas;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes messages in the format and the fields in which the pipeline reads a topic. */
final class MessageEncoder {
  private final String topic;
  private final InputFormat format;
  private final Codecs codecs;
  private final List<FieldPath> textFields;
  private final Map<Label, FieldPath> labelFields = new EnumMap<>(Label.class);

  MessageEncoder(Settings settings, String topic, boolean avro) {
    Schemas schemas = KafkaCommand.schemas(settings);
    this.topic = topic;
    format = avro ? InputFormat.AVRO : new MessageReader(settings, schemas).formatOf(topic);
    codecs = new Codecs(schemas);
    textFields = settings.get(PipelineSettings.TEXT_FIELDS);
    for (Map.Entry<Label, Key<Optional<FieldPath>>> label :
        PipelineSettings.LABEL_FIELDS.entrySet()) {
      settings.get(label.getValue()).ifPresent(path -> labelFields.put(label.getKey(), path));
    }
  }

  /** Writes a text into the first text field. Any other that is required stays empty. */
  byte[] text(String text, Map<Label, String> labels) {
    Map<String, Object> fields = new LinkedHashMap<>();
    if (format == InputFormat.AVRO) {
      fields.put("text", text);
      labels.forEach((label, value) -> fields.put(Values.name(label), value));
      return codecs.avroMessage(topic, fields);
    }
    put(fields, textFields.get(0).names(), text);
    textFields.stream()
        .skip(1)
        .filter(path -> !path.optional())
        .forEach(path -> put(fields, path.names(), ""));
    labelFields.forEach(
        (label, path) -> {
          String value = labels.get(label);
          if (value != null) {
            put(fields, path.names(), value);
          }
        });
    return (format == InputFormat.TEXT ? text : Json.write(fields)).getBytes(UTF_8);
  }

  /** Writes a JSON message, unchanged if the topic takes JSON. */
  byte[] object(String json, Map<String, Object> fields) {
    if (format == InputFormat.TEXT && fields.get("text") instanceof String text) {
      return text.getBytes(UTF_8);
    }
    return format == InputFormat.AVRO ? codecs.avroMessage(topic, fields) : json.getBytes(UTF_8);
  }

  /** Returns a JSON message's scope, if it has one. */
  @Nullable String scope(Map<String, Object> fields) {
    FieldPath path = labelFields.get(Label.SCOPE);
    Object value = fields;
    for (String name : path == null ? List.<String>of() : path.names()) {
      value = value instanceof Map<?, ?> inner ? inner.get(name) : null;
    }
    return value instanceof String scope ? scope : null;
  }

  private static void put(Map<String, Object> fields, List<String> path, String value) {
    if (path.size() == 1) {
      fields.put(path.get(0), value);
      return;
    }
    Map<String, Object> inner = new LinkedHashMap<>();
    if (fields.get(path.get(0)) instanceof Map<?, ?> earlier) {
      earlier.forEach((name, item) -> inner.put(name.toString(), item));
    }
    put(inner, path.subList(1, path.size()), value);
    fields.put(path.get(0), inner);
  }
}
