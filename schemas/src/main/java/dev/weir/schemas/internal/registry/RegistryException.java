package dev.weir.schemas.internal.registry;

/** A registry call that gave no result. The message is one line and holds no secret. */
public final class RegistryException extends RuntimeException {
  /** Whose fault it is, which decides what the caller does. */
  public enum Kind {
    /** The record's: it names a schema that does not exist or is not usable Avro. */
    UNKNOWN_SCHEMA,
    /** Nobody's: no registry answered. Asking again later may work. */
    UNAVAILABLE,
    /** The set-up's: wrong credentials or address, an incompatible or unregistered schema. */
    REFUSED
  }

  private final Kind kind;

  RegistryException(Kind kind, String message) {
    super(message, null, false, false);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }
}
