package dev.weir.schemas.internal.avro;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.apache.avro.Schema;

/** The Avro schemas that Weir defines. Their files are resources under {@code dev/weir/schemas}. */
public enum OwnSchema {
  MESSAGE("message.avsc"),
  FLAGGED("flagged.avsc"),
  RULE("rule.avsc");

  private final String file;

  OwnSchema(String file) {
    this.file = file;
  }

  /** Reads and parses the schema. Keep the result. */
  public Schema load() {
    try (InputStream in = OwnSchema.class.getResourceAsStream("/dev/weir/schemas/" + file)) {
      return new Schema.Parser().parse(requireNonNull(in, file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
