package dev.weir.rules.internal.text;

/** Input that cannot be used. The message is one line for the user: the cause and what to do. */
public final class BadInputException extends IllegalArgumentException {
  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Returns this failure with {@code place}, such as a file's line, in front. */
  public BadInputException at(String place) {
    return new BadInputException(place + ": " + getMessage(), this);
  }
}
