package dev.weir.app.internal.cli;

import dev.weir.rules.internal.text.BadInputException;
import java.util.function.Supplier;

/** A wrong option or setting, which ends the command with status 2. */
public final class UsageException extends RuntimeException {
  public UsageException(String message) {
    super(message);
  }

  /** Reads something that the user typed, and treats a failure as wrong usage. */
  public static <T> T reading(Supplier<T> typed) {
    try {
      return typed.get();
    } catch (BadInputException e) {
      UsageException usage = new UsageException(String.valueOf(e.getMessage()));
      usage.initCause(e);
      throw usage;
    }
  }
}
