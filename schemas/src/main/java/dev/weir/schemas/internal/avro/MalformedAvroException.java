package dev.weir.schemas.internal.avro;

/** Bytes, or a value, that do not fit their schema. The message never quotes the data. */
public final class MalformedAvroException extends RuntimeException {
  /** Has no stack trace, since bad input may arrive at the rate of good input. */
  public MalformedAvroException(String message) {
    super(message, null, false, false);
  }
}
