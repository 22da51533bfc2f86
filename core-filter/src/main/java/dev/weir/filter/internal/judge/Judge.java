package dev.weir.filter.internal.judge;

import dev.weir.filter.Action;
import dev.weir.filter.Finding;
import dev.weir.filter.Finding.Outcome;
import dev.weir.filter.Match;
import dev.weir.filter.Rule;
import dev.weir.filter.Verdict;
import dev.weir.filter.internal.mask.Censor;
import dev.weir.filter.internal.match.Used;
import dev.weir.filter.internal.pack.Languages;
import dev.weir.filter.internal.pack.SafePhrases;
import dev.weir.filter.internal.text.Alphabet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Answers a filter's questions about one text, with the calling thread's {@link Scan}. */
public final class Judge {
  /** A thread does not keep buffers for more characters than this. */
  private static final int LARGEST_KEPT = 1 << 18;

  private static final int LONGEST_SAFE_MESSAGE = 2 * Rule.MAX_TERM_LENGTH;
  private static final ThreadLocal<Scan> SCANS = new ThreadLocal<>();

  private Judge() {}

  public static Verdict check(Setup setup, CharSequence text, @Nullable String language) {
    Scan scan = take();
    try {
      scan.run(setup, text, language, false);
      boolean shouting = SpamSigns.isShouting(scan.text);
      boolean repeats = SpamSigns.hasLongRepeat(scan.text);
      boolean stripped = setup.stripsControls && Censor.hasControls(text);
      if (!settle(setup, scan, text) && !stripped) {
        return Judgement.clean(shouting, repeats);
      }
      List<Match> matches = matches(scan, text, false);
      Action action = Action.PASS;
      for (int i = 0; i < matches.size(); i++) {
        action = action.max(matches.get(i).action());
      }
      Optional<String> censored =
          action.compareTo(Action.MASK) >= 0 || stripped
              ? Optional.of(Censor.apply(text, matches, setup.mask, stripped))
              : Optional.empty();
      return new Judgement(action, matches, matches(scan, text, true), censored, shouting, repeats);
    } finally {
      release(scan);
    }
  }

  /** Like {@link #check}, but builds only the text. */
  public static String mask(Setup setup, CharSequence text) {
    Scan scan = take();
    try {
      scan.run(setup, text, null, false);
      boolean stripped = setup.stripsControls && Censor.hasControls(text);
      return settle(setup, scan, text) || stripped
          ? Censor.apply(text, matches(scan, text, false), setup.mask, stripped)
          : text.toString();
    } finally {
      release(scan);
    }
  }

  /** Returns whether a match that starts in the given range stands, building nothing. */
  static boolean flags(
      Setup setup, CharSequence text, @Nullable String language, int from, int to) {
    Scan scan = take();
    try {
      scan.run(setup, text, language, false);
      boolean any = settle(setup, scan, text);
      for (int i = 0; any && i < scan.hits.size(); i++) {
        Hit hit = scan.hits.get(i);
        if (counts(hit) && !hit.rule.isShadow() && hit.start < to && hit.end > from) {
          return true;
        }
      }
      return false;
    } finally {
      release(scan);
    }
  }

  public static List<Finding> explain(Setup setup, CharSequence text, @Nullable String language) {
    Scan scan = take();
    try {
      scan.run(setup, text, language, true);
      settle(setup, scan, text);
      List<Finding> findings = new ArrayList<>();
      for (int i = 0; i < scan.hits.size(); i++) {
        Hit hit = scan.hits.get(i);
        // One term may be found in the same place by several of its spellings.
        if (!isOutrankedByItself(hit)) {
          findings.add(new Finding(match(hit, text), hit.outcome, hit.cause));
        }
      }
      return findings.stream().distinct().toList();
    } finally {
      release(scan);
    }
  }

  private static boolean isOutrankedByItself(Hit hit) {
    Rule cause = hit.cause;
    return hit.outcome == Outcome.OUTRANKED
        && cause != null
        && (hit.rule.equals(cause)
            || (hit.pack != Hit.NO_PACK && hit.rule.term().equals(cause.term())));
  }

  public static boolean isSafe(Setup setup, CharSequence text, @Nullable String language) {
    if (text.length() > LONGEST_SAFE_MESSAGE) {
      return false;
    }
    Scan scan = take();
    try {
      scan.begin(setup, language);
      String key = SafePhrases.key(text, scan.text);
      boolean safe = safeRule(setup, scan, key) != null;
      for (int rest = scan.audience.packs(); rest != 0 && !safe; rest &= rest - 1) {
        safe = Languages.load(Integer.numberOfTrailingZeros(rest), Alphabet.STANDARD).isSafe(key);
      }
      return safe;
    } finally {
      release(scan);
    }
  }

  /** Sets every hit aside if the text is a safe phrase, and returns whether any hit counts. */
  private static boolean settle(Setup setup, Scan scan, CharSequence text) {
    Hits hits = scan.hits;
    Rule safe =
        hits.size() > 0 && setup.hasSafeRules && text.length() <= LONGEST_SAFE_MESSAGE
            ? safeRule(setup, scan, SafePhrases.key(text, scan.text))
            : null;
    boolean any = false;
    for (int i = 0; i < hits.size(); i++) {
      Hit hit = hits.get(i);
      if (safe != null && hit.stands()) {
        hit.setAside(Outcome.SAFE, safe);
      }
      any |= counts(hit);
    }
    return any;
  }

  private static @Nullable Rule safeRule(Setup setup, Scan scan, String key) {
    for (Layer layer : setup.layers) {
      for (Rule rule : layer.safe.getOrDefault(key, List.of())) {
        if (scan.applies(rule) && !rule.isShadow()) {
          return rule;
        }
      }
    }
    return null;
  }

  private static boolean counts(Hit hit) {
    return hit.stands() && hit.action != Action.PASS;
  }

  private static List<Match> matches(Scan scan, CharSequence text, boolean shadow) {
    List<Match> matches = null;
    for (int i = 0; i < scan.hits.size(); i++) {
      Hit hit = scan.hits.get(i);
      if (counts(hit) && hit.rule.isShadow() == shadow) {
        matches = matches == null ? new ArrayList<>(2) : matches;
        matches.add(match(hit, text));
      }
    }
    return matches == null ? List.of() : Collections.unmodifiableList(matches);
  }

  private static Match match(Hit hit, CharSequence text) {
    String raw = text.subSequence(hit.start, hit.end).toString();
    return new Match(hit.rule, raw, hit.start, hit.end, hit.action, Used.toSet(hit.disguises));
  }

  private static Scan take() {
    Scan scan = SCANS.get();
    if (scan == null) {
      scan = new Scan();
      SCANS.set(scan);
    } else if (scan.busy) {
      // A mask, finder or transformer is itself using a filter.
      scan = new Scan();
    }
    scan.busy = true;
    return scan;
  }

  private static void release(Scan scan) {
    scan.busy = false;
    if (scan.text.capacity() > LARGEST_KEPT) {
      SCANS.remove();
    }
  }
}
