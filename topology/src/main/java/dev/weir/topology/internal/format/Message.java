package dev.weir.topology.internal.format;

import dev.weir.schemas.internal.registry.SchemaId;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What was found in one record's value, and where. Read-only once a reader has returned it. */
@SuppressWarnings("EnumOrdinal") // The labels' places never leave this object.
public final class Message {
  /**
   * One text. A field that is an array, or that appears twice, gives several.
   *
   * @param start where its encoded form starts in the value, quotes or length included
   */
  public record Text(String field, String value, int start, int end) {}

  /** Writes a text in one format. */
  interface TextEncoder {
    byte[] encode(String replacement, byte[] source, Text replaced);
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
  private record Edit(int start, int end, byte[] replacement) {}

  // An empty text takes a byte or three in the record, and a hundred times that to judge.
  private static final int MAX_TEXTS = 10_000;

  private static final int LABELS = Label.values().length;

  private final byte[] bytes;
  private final TextEncoder encoder;
  private final @Nullable SchemaId schemaId;
  private final List<Text> texts = new ArrayList<>(1);
  private final @Nullable String[] labels = new String[LABELS];
  private final List<Edit> editsIfChanged = new ArrayList<>();
  private long textsSeen;

  Message(byte[] bytes, TextEncoder encoder, @Nullable SchemaId schemaId) {
    this.bytes = bytes;
    this.encoder = encoder;
    this.schemaId = schemaId;
  }

  public List<Text> texts() {
    return texts;
  }

  /** Returns a label's value, or null if it is absent, null or empty. */
  public @Nullable String get(Label label) {
    return labels[label.ordinal()];
  }

  /** Returns the writer's schema, or null if the message is not Avro. */
  public @Nullable SchemaId schemaId() {
    return schemaId;
  }

  /** Returns the value with these texts in place of its own, or the same array if none differs. */
  public byte[] with(List<String> replacements) {
    List<Edit> edits = new ArrayList<>();
    for (int i = 0; i < texts.size(); i++) {
      Text text = texts.get(i);
      if (!text.value().equals(replacements.get(i))) {
        edits.add(
            new Edit(text.start(), text.end(), encoder.encode(replacements.get(i), bytes, text)));
      }
    }
    if (edits.isEmpty()) {
      return bytes;
    }
    edits.addAll(editsIfChanged);
    edits.sort(Comparator.comparingInt(Edit::start));
    ByteArrayOutputStream out = new ByteArrayOutputStream(bytes.length);
    int copied = 0;
    for (Edit edit : edits) {
      out.write(bytes, copied, edit.start() - copied);
      out.writeBytes(edit.replacement());
      copied = edit.end();
    }
    out.write(bytes, copied, bytes.length - copied);
    return out.toByteArray();
  }

  void foundString(FieldTree field, String value, int start, int end) {
    String path = field.textPath();
    if (path != null) {
      addText(new Text(path, value, start, end));
      textsSeen |= field.textsWithin();
    }
    label(field, value);
  }

  void addText(Text text) {
    checkRoom(texts.size(), "texts");
    texts.add(text);
  }

  /** Takes a number or a symbol, which will do for a label but cannot be masked. */
  void foundScalar(FieldTree field, String value) {
    foundOther(field);
    label(field, value);
  }

  /** Takes a null or an empty array: the texts within are there, and say nothing. */
  void foundNothing(FieldTree field) {
    textsSeen |= field.textsWithin();
  }

  void foundObject(FieldTree field) {
    if (!field.hasChildren()) {
      foundOther(field);
    }
  }

  void foundOther(FieldTree field) {
    if (field.textPath() != null) {
      throw new BadRecordException(
          Cause.UNREADABLE,
          "the field " + field.textPath() + " holds something other than text; check fields.text");
    }
  }

  /** Notes bytes that a change of any text would make untrue, and what to write instead. */
  void replaceIfChanged(int start, int end, byte[] replacement) {
    checkRoom(editsIfChanged.size(), "blocks of texts");
    editsIfChanged.add(new Edit(start, end, replacement));
  }

  private static void checkRoom(int count, String what) {
    if (count == MAX_TEXTS) {
      throw new BadRecordException(
          Cause.TEXT_TOO_LONG, "the message has more than " + MAX_TEXTS + " " + what);
    }
  }

  boolean hasTextField(int index) {
    return (textsSeen & (1L << index)) != 0;
  }

  private void label(FieldTree field, String value) {
    for (int i = 0; i < field.labels().size(); i++) {
      labels[field.labels().get(i).ordinal()] = value.isEmpty() ? null : value;
    }
  }
}
