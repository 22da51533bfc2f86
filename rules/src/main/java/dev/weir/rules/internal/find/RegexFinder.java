package dev.weir.rules.internal.find;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.weir.filter.Finder;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import java.util.ArrayDeque;
import java.util.Deque;

/** A moderator's regular expression, in RE2 syntax, which never backtracks. */
public final class RegexFinder implements Finder {
  static final int MAX_LENGTH = 1000;
  static final int MAX_EXPANDED = 5000;

  private final Pattern pattern;

  /** Compiles {@code regex}, or says what is wrong with it. */
  public RegexFinder(String regex) {
    if (regex.length() > MAX_LENGTH || expandsTooFar(regex)) {
      throw new BadInputException(
          "the regex %s is too large; keep it to %d characters, or %d with its repeats written out"
              .formatted(Printable.quote(regex), MAX_LENGTH, MAX_EXPANDED));
    }
    try {
      pattern = Pattern.compile(regex);
    } catch (PatternSyntaxException e) {
      throw new BadInputException(
          "the regex %s is not valid: %s; use RE2 syntax, without look-around or back-references"
              .formatted(Printable.quote(regex), e.getDescription()),
          e);
    }
  }

  @Override
  public void find(CharSequence text, Spans spans) {
    Matcher matcher = pattern.matcher(text);
    while (matcher.find()) {
      spans.add(matcher.start(), matcher.end());
    }
  }

  /** RE2/J writes counted repeats out, so nested ones fill the heap before it can be asked. */
  private static boolean expandsTooFar(String regex) {
    Deque<Long> beforeGroup = new ArrayDeque<>();
    long size = 0;
    long lastAtom = 0;
    int i = 0;
    while (i < regex.length() && size <= MAX_EXPANDED) {
      char c = regex.charAt(i);
      int next = atomEnd(regex, i);
      if (c == '(') {
        beforeGroup.push(size);
      } else if (c == ')' && !beforeGroup.isEmpty()) {
        lastAtom = Math.max(lastAtom, size - beforeGroup.pop());
      } else if (c == '{' && next > i + 1) {
        long repeated = lastAtom * Math.max(1, largestCount(regex.substring(i + 1, next - 1)));
        size += repeated - lastAtom;
        lastAtom = repeated;
      } else if ("*+?".indexOf(c) < 0 && !regex.startsWith("\\Q\\E", i)) {
        // A group of flags, such as (?i), is no atom: a repeat after it applies to the one before.
        boolean flags = isInFlags(regex, i);
        lastAtom = flags ? lastAtom : 1;
        size += flags ? 0 : 1;
      }
      i = next;
    }
    return size > MAX_EXPANDED;
  }

  private static boolean isInFlags(String regex, int at) {
    int i = at;
    while (i > 0 && "imsU-".indexOf(regex.charAt(i)) >= 0) {
      i--;
    }
    return i > 0 && i < at && regex.startsWith("(?", i - 1);
  }

  /** Returns where the escape, class, counted repeat or single character at {@code at} ends. */
  private static int atomEnd(String regex, int at) {
    if (regex.startsWith("\\Q", at)) {
      int end = regex.indexOf("\\E", at + 2);
      return end < 0 ? regex.length() : end + 2;
    }
    return switch (regex.charAt(at)) {
      case '\\' -> regex.startsWith("x{", at + 1) ? past(regex, "}", at) : at + 2;
      case '[' -> classEnd(regex, at);
      case '{' -> {
        int end = past(regex, "}", at);
        yield regex.substring(at, end).matches("\\{\\d{1,9}(,\\d{0,9})?}") ? end : at + 1;
      }
      default -> at + 1;
    };
  }

  private static int classEnd(String regex, int at) {
    int first = regex.startsWith("[^", at) ? at + 2 : at + 1;
    int i = first;
    while (i < regex.length() && (i == first || regex.charAt(i) != ']')) {
      if (regex.startsWith("[:", i) && regex.indexOf(":]", i) > 0) {
        i = past(regex, ":]", i);
      } else {
        i += regex.charAt(i) == '\\' ? 2 : 1;
      }
    }
    return i + 1;
  }

  private static int past(String regex, String closer, int from) {
    int end = regex.indexOf(closer, from);
    return end < 0 ? regex.length() : end + closer.length();
  }

  private static long largestCount(String counts) {
    long largest = 0;
    for (String count : counts.split(",", -1)) {
      largest = Math.max(largest, count.isEmpty() ? 0 : Long.parseLong(count));
    }
    return largest;
  }
}
