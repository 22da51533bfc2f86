package dev.weir.topology.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.rules.internal.settings.Settings;
import dev.weir.topology.internal.PipelineSettings;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.header.Headers;

/** Reads input records by the configured formats and field mapping. Thread-safe. */
public final class MessageReader {
  private static final int MAX_UTF8_BYTES_PER_CHAR = 3;

  private final Schemas schemas;
  private final InputFormat format;
  private final Set<String> textTopics;
  private final List<FieldPath> textFields;
  private final FieldTree fields;
  private final long textLimit;

  public MessageReader(Settings settings, Schemas schemas) {
    this.schemas = schemas;
    format = settings.get(PipelineSettings.INPUT_FORMAT);
    textTopics = Set.copyOf(settings.get(PipelineSettings.TEXT_TOPICS));
    textFields = settings.get(PipelineSettings.TEXT_FIELDS);
    textLimit = settings.get(PipelineSettings.TEXT_LIMIT);
    Map<Label, FieldPath> labels = new EnumMap<>(Label.class);
    PipelineSettings.LABEL_FIELDS.forEach(
        (label, key) -> settings.get(key).ifPresent(path -> labels.put(label, path)));
    fields = FieldTree.of(textFields, labels);
  }

  /** Returns how the values of {@code topic} are written. */
  public InputFormat formatOf(String topic) {
    return textTopics.contains(topic) ? InputFormat.TEXT : format;
  }

  /**
   * Finds the texts and labels of a value.
   *
   * @throws BadRecordException if it cannot be moderated
   */
  public Message read(String topic, byte[] value, Headers headers) {
    Message message =
        switch (formatOf(topic)) {
          case TEXT -> plain(value);
          case JSON -> json(value);
          case AVRO -> avro(value, headers);
          case AUTO -> Schemas.isFramed(value, headers) ? avro(value, headers) : json(value);
        };
    for (Message.Text text : message.texts()) {
      if ((long) text.value().length() * MAX_UTF8_BYTES_PER_CHAR > textLimit
          && text.value().getBytes(UTF_8).length > textLimit) {
        throw new BadRecordException(
            Cause.TEXT_TOO_LONG,
            "the field %s has more than %d bytes; see limits.text"
                .formatted(text.field(), textLimit));
      }
    }
    return message;
  }

  private static Message plain(byte[] value) {
    Message message = new Message(value, (text, source, old) -> text.getBytes(UTF_8), null);
    message.addText(new Message.Text("text", Utf8.decode(value, 0, value.length), 0, value.length));
    return message;
  }

  private Message json(byte[] value) {
    return complete(JsonScanner.scan(value, fields));
  }

  private Message avro(byte[] value, Headers headers) {
    return complete(
        schemas.read(
            value, headers, (frame, schema) -> AvroScanner.scan(value, frame, schema, fields)));
  }

  private Message complete(Message message) {
    for (int i = 0; i < textFields.size(); i++) {
      if (!message.hasTextField(i) && !textFields.get(i).optional()) {
        throw new BadRecordException(
            Cause.MISSING_TEXT,
            "there is no field %s; check fields.text, where a final ? makes a field optional"
                .formatted(textFields.get(i)));
      }
    }
    return message;
  }
}
