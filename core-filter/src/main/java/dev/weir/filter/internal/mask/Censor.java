package dev.weir.filter.internal.mask;

import dev.weir.filter.Action;
import dev.weir.filter.Mask;
import dev.weir.filter.Match;
import java.util.List;

/** Writes a text with its matches masked, and everything else as it was. */
public final class Censor {
  private Censor() {}

  /** The matches are in the order of the text, and may overlap. */
  public static String apply(CharSequence text, List<Match> matches, Mask mask, boolean strip) {
    String whole = text.toString();
    // Most masks are as long as their match, and are written over it here.
    char[] same = whole.toCharArray();
    StringBuilder out = null;
    int flushed = 0;
    int copied = 0;
    for (int i = 0; i < matches.size(); i++) {
      Match match = matches.get(i);
      if (match.action().compareTo(Action.MASK) < 0 || match.end() <= copied) {
        continue;
      }
      if (match.start() < copied) {
        String rest = whole.substring(copied, match.end());
        match =
            new Match(match.rule(), rest, copied, match.end(), match.action(), match.disguises());
      }
      String replacement = match.rule().replacement();
      String masked = replacement != null ? replacement : mask.apply(match);
      if (masked.length() == match.end() - match.start()) {
        masked.getChars(0, masked.length(), same, match.start());
      } else {
        out = out == null ? new StringBuilder(same.length) : out;
        out.append(same, flushed, match.start() - flushed).append(masked);
        flushed = match.end();
      }
      copied = match.end();
    }
    String censored =
        out == null
            ? new String(same)
            : out.append(same, flushed, same.length - flushed).toString();
    return strip ? withoutControls(censored) : censored;
  }

  public static boolean hasControls(CharSequence text) {
    for (int at = 0; at < text.length(); ) {
      int codePoint = Character.codePointAt(text, at);
      if (isControl(codePoint)) {
        return true;
      }
      at += Character.charCount(codePoint);
    }
    return false;
  }

  private static String withoutControls(CharSequence text) {
    StringBuilder out = new StringBuilder(text.length());
    text.codePoints().filter(c -> !isControl(c)).forEach(out::appendCodePoint);
    return out.toString();
  }

  /** Direction marks and isolates stay: right-to-left text needs them, and they reverse nothing. */
  private static boolean isControl(int c) {
    return (Character.isISOControl(c) && c != '\t' && c != '\n' && c != '\r')
        || (c >= 0x202A && c <= 0x202E)
        || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)
        || (c >= 0xFDD0 && c <= 0xFDEF)
        || (c & 0xFFFE) == 0xFFFE;
  }
}
