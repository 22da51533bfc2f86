package dev.weir.topology.internal.output;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields of {@code flagged.avsc}, in its order. Jackson writes it as it stands. */
public record FlaggedEvent(
    String action,
    String reason,
    boolean shadow,
    @Nullable Long retryAfterMs,
    @Nullable String id,
    @Nullable String user,
    @Nullable String scope,
    @Nullable String lang,
    List<Text> texts,
    boolean truncated,
    String topic,
    int partition,
    long offset,
    long timestamp,
    String rules) {

  /** One text of the message. */
  public record Text(String field, String original, String censored, List<Found> matches) {}

  /** One match in a text. */
  public record Found(
      String term,
      String raw,
      int start,
      int end,
      String category,
      String severity,
      String action,
      boolean shadow,
      boolean disguised,
      @Nullable String lang,
      @Nullable String rule) {}
}
