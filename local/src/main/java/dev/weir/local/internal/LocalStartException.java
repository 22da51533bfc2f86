package dev.weir.local.internal;

import org.jspecify.annotations.Nullable;

/** The broker or the registry could not start. The message is one line for the user. */
public final class LocalStartException extends RuntimeException {
  LocalStartException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
