package dev.weir.app.internal.eval;

import dev.weir.app.internal.eval.LabelledFile.Example;
import dev.weir.filter.Match;
import dev.weir.filter.Verdict;
import dev.weir.rules.internal.book.PolicyVerdict;
import dev.weir.rules.internal.text.Printable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** Counts verdicts against labels, in memory that does not grow with the file. */
final class Tally {
  private static final int EXCERPT = 100;

  private static final class Term {
    long falseAlarms;
    long caught;
    String example = "";
  }

  private final int shown;
  private final Map<String, Term> terms = new HashMap<>();
  private final List<Example> misses = new ArrayList<>();

  // Seeded, so that the same file gives the same report.
  private final Random random = new Random(0);
  private long empty;
  private long bad;
  private long clean;
  private long caught;
  private long falseAlarms;

  Tally(int shown) {
    this.shown = shown;
  }

  void add(Example example, Verdict verdict) {
    empty += String.valueOf(example.message().text()).isBlank() ? 1 : 0;
    bad += example.bad() ? 1 : 0;
    clean += example.bad() ? 0 : 1;
    if (!verdict.flagged()) {
      if (example.bad()) {
        sampleMiss(example);
      }
      return;
    }
    caught += example.bad() ? 1 : 0;
    falseAlarms += example.bad() ? 0 : 1;
    Set<String> counted = new HashSet<>();
    for (Match match : verdict.matches()) {
      if (counted.add(match.term())) {
        blame(match.term(), example, match.start());
      }
    }
    if (verdict instanceof PolicyVerdict policy) {
      blame("(" + policy.reason() + ")", example, 0);
    }
  }

  private void blame(String name, Example example, int at) {
    Term term = terms.computeIfAbsent(name, key -> new Term());
    if (example.bad()) {
      term.caught++;
    } else if (term.falseAlarms++ == 0) {
      term.example = excerpt(example, at - 30, EXCERPT - 40);
    }
  }

  /** Every miss has the same chance of being in the sample, wherever in the file it is. */
  private void sampleMiss(Example example) {
    if (misses.size() < shown) {
      misses.add(example);
    } else {
      long slot = random.nextLong(bad - caught);
      if (slot < shown) {
        misses.set((int) slot, example);
      }
    }
  }

  long size() {
    return bad + clean;
  }

  List<String> report() {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Messages      %d: %d bad, %d clean%s"
            .formatted(size(), bad, clean, empty == 0 ? "" : "; no text in " + empty));
    lines.add("Recall        " + share(caught, bad, "bad"));
    lines.add("False alarms  " + share(falseAlarms, clean, "clean"));
    if (falseAlarms > 0 && shown > 0) {
      lines.addAll(List.of("", "Terms behind the most false alarms"));
      lines.add("  %7s  %7s  %-16s  %s".formatted("clean", "bad", "term", "first clean message"));
      terms.entrySet().stream()
          .filter(entry -> entry.getValue().falseAlarms > 0)
          .sorted(
              Comparator.comparingLong((Map.Entry<String, Term> e) -> -e.getValue().falseAlarms)
                  .thenComparing(Map.Entry::getKey))
          .limit(shown)
          .forEach(entry -> lines.add(line(entry.getKey(), entry.getValue())));
    }
    if (!misses.isEmpty()) {
      lines.addAll(List.of("", "Sample misses, %d of %d".formatted(misses.size(), bad - caught)));
      misses.sort(Comparator.comparingInt(Example::line));
      misses.forEach(miss -> lines.add("  " + excerpt(miss, 0, EXCERPT)));
    }
    return lines;
  }

  private static String line(String name, Term term) {
    return "  %7d  %7d  %-16s  %s".formatted(term.falseAlarms, term.caught, name, term.example);
  }

  private static String share(long flagged, long all, String label) {
    return all == 0
        ? "not measured: no message is labelled " + label
        : String.format(
            Locale.ROOT,
            "%.2f%%: %d of %d %s messages flagged",
            100.0 * flagged / all,
            flagged,
            all,
            label);
  }

  private static String excerpt(Example example, int from, int length) {
    String text = String.valueOf(example.message().text());
    int start = whole(text, Math.max(0, from));
    int end = whole(text, Math.min(text.length(), start + length));
    return Printable.line(
        (start > 0 ? "..." : "") + text.substring(start, end) + (end < text.length() ? "..." : ""));
  }

  private static int whole(String text, int at) {
    return at > 0 && at < text.length() && Character.isLowSurrogate(text.charAt(at)) ? at - 1 : at;
  }
}
