package dev.weir.app.internal.check;

import dev.weir.filter.Finding;
import dev.weir.filter.Match;
import dev.weir.filter.Rule;
import dev.weir.rules.internal.book.PolicyVerdict;
import dev.weir.rules.internal.text.Printable;
import dev.weir.rules.internal.text.Values;
import java.util.ArrayList;
import java.util.List;

/** Says in words why a message was judged as it was. */
public final class Explanation {
  private Explanation() {}

  /** Returns a line for the policy, if it decided, and one for each finding. */
  public static List<String> lines(CheckResult result) {
    List<String> lines = new ArrayList<>();
    if (result.verdict() instanceof PolicyVerdict policy) {
      lines.add(
          policy.flagged()
              ? "block: the policy allows only safe phrases here"
              : "pass: the policy exempts this user");
    }
    if (result.findings() != null) {
      result.findings().stream()
          .filter(finding -> !isAnotherSpelling(finding))
          .forEach(finding -> lines.add(line(finding)));
    }
    return lines.isEmpty() ? List.of("pass: nothing matches") : lines;
  }

  /** A built-in term has several spellings, and that one outranks another explains nothing. */
  private static boolean isAnotherSpelling(Finding finding) {
    Rule cause = finding.cause();
    return finding.outcome() == Finding.Outcome.OUTRANKED
        && cause != null
        && describe(cause).equals(describe(finding.match().rule()));
  }

  private static String line(Finding finding) {
    Match match = finding.match();
    String through =
        match.disguises().isEmpty() ? "" : " through " + String.join(" and ", disguises(match));
    String found =
        "%s matches %s, %s and %s%s"
            .formatted(
                Printable.quote(match.raw()),
                describe(match.rule()),
                match.category(),
                Values.name(match.severity()),
                through.isEmpty() ? "" : "," + through);
    Rule cause = finding.cause();
    String by = cause == null ? "" : " by " + describe(cause);
    return switch (finding.outcome()) {
      case DECIDED ->
          (match.rule().isShadow() ? "shadow, would " : "")
              + Values.name(match.action())
              + ": "
              + found;
      case ALLOWED -> "saved: " + found + ", but is allowed" + by;
      case DISABLED -> "saved: " + found + ", but is switched off" + by;
      case OUTRANKED -> "outranked: " + found + ", but is outranked" + by;
      case INNOCENT -> "saved: " + found + ", but is innocent in this context";
      case SAFE -> "saved: " + found + ", but the message is made safe" + by;
    };
  }

  private static String describe(Rule rule) {
    String source = rule.id() == null ? "built in" : "rule " + rule.id();
    return kind(rule) + " " + Printable.quote(rule.term()) + " (" + source + ")";
  }

  static String kind(Rule rule) {
    return rule.kind() == Rule.Kind.FIND ? "pattern" : Values.name(rule.kind());
  }

  static List<String> disguises(Match match) {
    return match.disguises().stream().sorted().map(Values::name).toList();
  }
}
