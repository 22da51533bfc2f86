package dev.weir.filter.internal.text;

import dev.weir.filter.Transformer;
import java.util.Arrays;
import java.util.List;

/** A text after the caller's transformers, with the way back to the original's offsets. */
public final class Rewritten {
  private final StringBuilder text = new StringBuilder();

  /** For each character, the span of the original that it stands for. */
  private int[] starts = new int[16];

  private int[] ends = new int[16];

  private Rewritten() {}

  public static Rewritten by(List<Transformer> transformers, CharSequence original) {
    Rewritten current = new Rewritten();
    for (int i = 0; i < original.length(); i++) {
      current.append(original.charAt(i), i, i + 1);
    }
    for (Transformer transformer : transformers) {
      current = current.then(transformer);
    }
    return current;
  }

  private Rewritten then(Transformer transformer) {
    Rewritten next = new Rewritten();
    int[] copied = {0};
    transformer.transform(
        text.toString(),
        (start, end, replacement) -> {
          if (start < copied[0] || end <= start || end > text.length()) {
            throw new IllegalArgumentException(
                "a transformer replaced %d to %d of %d characters; edits must be in order, in range and not empty"
                    .formatted(start, end, text.length()));
          }
          copy(copied[0], start, next);
          for (int i = 0; i < replacement.length(); i++) {
            next.append(replacement.charAt(i), starts[start], ends[end - 1]);
          }
          copied[0] = end;
        });
    copy(copied[0], text.length(), next);
    return next;
  }

  private void copy(int from, int to, Rewritten next) {
    for (int i = from; i < to; i++) {
      next.append(text.charAt(i), starts[i], ends[i]);
    }
  }

  private void append(char c, int start, int end) {
    int index = text.length();
    if (index == starts.length) {
      starts = Arrays.copyOf(starts, index * 2);
      ends = Arrays.copyOf(ends, index * 2);
    }
    starts[index] = start;
    ends[index] = end;
    text.append(c);
  }

  public CharSequence text() {
    return text;
  }

  /** Returns where a span that starts at {@code offset} starts in the original. */
  public int start(int offset) {
    return starts[offset];
  }

  /** Returns where a span that ends at {@code offset} ends in the original. */
  public int end(int offset) {
    return ends[offset - 1];
  }
}
