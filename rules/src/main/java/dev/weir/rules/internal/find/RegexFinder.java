package dev.weir.rules.internal.find;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import dev.weir.filter.Finder;

/**
 * A moderator's regular expression, in RE2 syntax, which never backtracks.
 *
 * <p>One search takes linear time, but it may read far past its match, as {@code a*b|a} does in a
 * run of {@code a}. Finding every match is then quadratic. So reading has a budget, and once that
 * is spent, all from the next match on counts as one match: too much is masked rather than too
 * little.
 */
public final class RegexFinder implements Finder {
  private static final int FREE_READS = 20_000;
  private static final int READS_PER_CHARACTER = 16;

  private final Pattern pattern;

  /** Compiles {@code regex}, or says what is wrong with it. */
  public RegexFinder(String regex) {
    pattern = RegexCompiler.compile(regex);
  }

  @Override
  public void find(CharSequence text, Spans spans) {
    // Most texts have no match, and RE2/J searches a plain string faster.
    if (!pattern.matcher(text).find()) {
      return;
    }
    long budget = FREE_READS + (long) READS_PER_CHARACTER * text.length();
    CountedText counted = new CountedText(text);
    Matcher matcher = pattern.matcher(counted);
    while (matcher.find()) {
      if (counted.reads > budget) {
        spans.add(matcher.start(), text.length());
        return;
      }
      spans.add(matcher.start(), matcher.end());
    }
  }

  private static final class CountedText implements CharSequence {
    private final CharSequence text;
    private long reads;

    CountedText(CharSequence text) {
      this.text = text;
    }

    @Override
    public char charAt(int index) {
      reads++;
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text.toString();
    }
  }
}
