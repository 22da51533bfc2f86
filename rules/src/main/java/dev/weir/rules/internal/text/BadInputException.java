package dev.weir.rules.internal.text;

/**
 * Input that cannot be used. The message is for the user: the cause and what to do. It is made one
 * printable line here, since a library's words may quote the input.
 */
public final class BadInputException extends IllegalArgumentException {
  public BadInputException(String message) {
    super(Printable.line(message));
  }

  public BadInputException(String message, Throwable cause) {
    super(Printable.line(message), cause);
  }

  /** Returns this failure with {@code place}, such as a file's line, in front. */
  public BadInputException at(String place) {
    return new BadInputException(place + ": " + getMessage(), this);
  }
}
