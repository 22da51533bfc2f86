package dev.weir.topology.internal;

import dev.weir.rules.internal.text.Printable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The pipeline cannot start or go on. The message is one line: the cause and what to do. */
public final class PipelineException extends IllegalStateException {
  public PipelineException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** Says what was being done and the innermost cause, which Kafka tends to wrap many times. */
  public static PipelineException of(String doing, Throwable failure) {
    Throwable root = failure;
    while (!(root instanceof PipelineException) && root.getCause() != null) {
      root = root.getCause();
    }
    if (root instanceof PipelineException ready) {
      return ready;
    }
    String why = Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
    return new PipelineException(doing + ": " + Printable.line(why), failure);
  }
}
