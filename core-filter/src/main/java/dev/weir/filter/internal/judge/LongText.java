package dev.weir.filter.internal.judge;

import dev.weir.filter.Match;
import dev.weir.filter.internal.mask.Censor;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Judges long text a window at a time, with a margin on each side for matches and context. */
public final class LongText {
  private static final int WINDOW = 8192;
  private static final int MARGIN = 1024;

  private LongText() {}

  /** Returns at the first window that holds a match. */
  public static boolean flags(Setup setup, CharSequence text, @Nullable String language) {
    // A finder or a transformer may depend on all of the text, and so may an override.
    int length = text.length();
    if (length <= WINDOW + MARGIN || setup.hasFinders || !setup.transformers.isEmpty()) {
      return Judge.flags(setup, text, language, 0, length);
    }
    for (int from = 0; from < length; from += WINDOW) {
      int start = Math.max(0, from - MARGIN);
      CharSequence window = text.subSequence(start, Math.min(length, from + WINDOW + MARGIN));
      if (window.toString().indexOf(0x202E) >= 0) {
        return Judge.flags(setup, text, language, 0, length);
      }
      if (Judge.flags(setup, window, language, from - start, from - start + WINDOW)) {
        return true;
      }
    }
    return false;
  }

  /** Copies {@code in} to {@code out}, censored, in constant memory. */
  public static void censor(
      Setup setup, Reader in, Appendable out, @Nullable String language, Consumer<Match> matches)
      throws IOException {
    char[] buffer = new char[WINDOW + 2 * MARGIN];
    int filled = 0;
    // The buffer starts at this offset of the text, and this much of it has been written.
    int base = 0;
    int written = 0;
    for (boolean ended = false; !ended; ) {
      while (filled < buffer.length && !ended) {
        int read = in.read(buffer, filled, buffer.length - filled);
        ended = read < 0;
        filled += Math.max(read, 0);
      }
      String window = new String(buffer, 0, filled);
      int cut = ended ? filled : window.offsetByCodePoints(filled - MARGIN - 1, 1);
      List<Match> found = new ArrayList<>();
      for (Match match : Judge.check(setup, window, language).matches()) {
        if (match.start() >= written && match.start() < cut) {
          cut = Math.max(cut, match.end());
          found.add(moved(match, -written));
          matches.accept(moved(match, base));
        }
      }
      out.append(
          Censor.apply(window.substring(written, cut), found, setup.mask, setup.stripsControls));
      int dropped = Math.max(0, cut - MARGIN);
      System.arraycopy(buffer, dropped, buffer, 0, filled - dropped);
      filled -= dropped;
      written = cut - dropped;
      base = Math.addExact(base, dropped);
    }
  }

  private static Match moved(Match match, int by) {
    return new Match(
        match.rule(),
        match.raw(),
        match.start() + by,
        match.end() + by,
        match.action(),
        match.disguises());
  }
}
