package dev.weir.topology.internal.format;

/** A record that cannot be moderated. The message never quotes it. */
public final class BadRecordException extends RuntimeException {
  private final Cause reason;

  /** Has no stack trace, since bad input may arrive at the rate of good input. */
  public BadRecordException(Cause reason, String detail) {
    super(detail, null, false, false);
    this.reason = reason;
  }

  public Cause reason() {
    return reason;
  }
}
