package dev.weir.rules.internal.trial;

import static dev.weir.rules.internal.text.Printable.quote;

import dev.weir.filter.Filter;
import dev.weir.filter.Finding;
import dev.weir.filter.Match;
import dev.weir.filter.Rule;
import dev.weir.rules.internal.book.RuleSet;
import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.event.RuleKind;
import dev.weir.rules.internal.event.ScopePath;
import dev.weir.rules.internal.text.Printable;
import dev.weir.rules.internal.text.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Looks for the usual mistakes in a new rule. */
final class Warnings {
  private static final int EXAMPLES = 8;

  /** Stands for whatever a wildcard takes in. No word starts or ends like this. */
  private static final String ANYTHING = "qj";

  /** A text, in a scope, that the rule might make a difference to. */
  private record Probe(String text, String scope) {}

  private final RuleTrial trial;
  private final RuleEvent event;
  private final List<String> warnings = new ArrayList<>();

  Warnings(RuleTrial trial) {
    this.trial = trial;
    this.event = trial.event;
  }

  List<String> list() {
    if (event.expiredAt(trial.clock.instant())) {
      return List.of("the rule expired at " + event.expiresAt() + ", so it does nothing");
    }
    if (event.equals(trial.current.get(trial.id)) && !event.kind().matches()) {
      return List.of();
    }
    switch (event.kind()) {
      case BLOCK, REGEX -> ordinaryWords();
      case ALLOW -> coverage();
      case DISABLE -> target();
      default -> {}
    }
    return warnings;
  }

  private void ordinaryWords() {
    Optional<Dictionary> dictionary = trial.dictionary();
    if (dictionary.isEmpty()) {
      warnings.add(trial.missingDictionary());
      return;
    }
    Filter builtIn = Filter.builder().build();
    List<String> ordinary =
        trial.wordsHit(dictionary.get()).stream()
            .filter(word -> !isMeant(word) && !builtIn.check(word, trial.language()).flagged())
            .toList();
    if (!ordinary.isEmpty()) {
      warnings.add(
          "%s also hits %d ordinary word%s: %s; narrow it, or add allow terms"
              .formatted(
                  quote(event.term()),
                  ordinary.size(),
                  ordinary.size() == 1 ? "" : "s",
                  examples(ordinary)));
    }
  }

  /** The term itself is no surprise, nor are its endings if they were asked for. */
  private boolean isMeant(String word) {
    return Values.word(word).equals(Values.word(bare(event.term())))
        || (event.inflect()
            && event.kind() == RuleKind.BLOCK
            && bare(event.term()).equals(event.term()));
  }

  private void coverage() {
    boolean covers = false;
    Set<String> cancelled = new TreeSet<>();
    for (Probe probe : probes()) {
      for (Match match : matches(trial.before, probe)) {
        if (!stillMatches(match.term(), probe)) {
          covers = true;
          if (isCancelled(match.rule(), probe.scope())) {
            cancelled.add(match.term());
          }
        }
      }
    }
    if (!covers) {
      warnings.add(
          "the allow term %s covers nothing: no term in force matches inside it"
              .formatted(quote(event.term())));
    } else if (!cancelled.isEmpty()) {
      warnings.add(
          ("the allow term %s cancels the whole of the block term%s %s; if that is meant, remove or"
                  + " disable %s instead")
              .formatted(
                  quote(event.term()),
                  cancelled.size() == 1 ? "" : "s",
                  examples(cancelled),
                  cancelled.size() == 1 ? "it" : "them"));
    }
  }

  /** The allow term itself, and the dictionary words and block terms that lie under it. */
  private Set<Probe> probes() {
    Filter under =
        Filter.builder().languages("none").add(List.of(Rule.block(event.term()))).build();
    Set<Probe> probes = new LinkedHashSet<>();
    String itself = bare(event.term());
    probes.add(new Probe(itself, event.scope()));
    trial
        .dictionary()
        .ifPresent(
            words ->
                words.words(under::flags).forEach(w -> probes.add(new Probe(w, event.scope()))));
    for (RuleEvent other : trial.current.values()) {
      boolean inner = ScopePath.isWithin(other.scope(), event.scope());
      if (inner) {
        probes.add(new Probe(itself, other.scope()));
      }
      if (other.kind() == RuleKind.BLOCK && under.flags(bare(other.term()))) {
        probes.add(new Probe(bare(other.term()), inner ? other.scope() : event.scope()));
      }
    }
    return probes;
  }

  private boolean isCancelled(Rule rule, String scope) {
    String term = rule.term();
    String widest =
        (term.startsWith("*") ? ANYTHING : "") + bare(term) + (term.endsWith("*") ? ANYTHING : "");
    return rule.kind() == Rule.Kind.BLOCK
        && !stillMatches(term, new Probe(bare(term), scope))
        && !stillMatches(term, new Probe(widest, scope));
  }

  private boolean stillMatches(String term, Probe probe) {
    return matches(trial.after, probe).stream().anyMatch(match -> match.term().equals(term));
  }

  private List<Match> matches(RuleSet rules, Probe probe) {
    return rules.scope(probe.scope()).filter().check(probe.text(), event.lang()).matches();
  }

  private void target() {
    String word = Values.word(bare(event.term()));
    List<Finding> findings = trial.before.scope(event.scope()).filter().explain(word, event.lang());
    boolean named =
        trial.current.values().stream()
            .anyMatch(
                other ->
                    ScopePath.isWithin(event.scope(), other.scope())
                        && Values.word(bare(other.term())).equals(word));
    if (findings.isEmpty() && !named && !word.matches("email|phone|ip|card|url|blocked-domain")) {
      warnings.add("no inherited or built-in term is called " + quote(event.term()));
    }
  }

  private static String bare(String term) {
    int start = term.startsWith("*") ? 1 : 0;
    return term.substring(start, Math.max(start, term.length() - (term.endsWith("*") ? 1 : 0)));
  }

  private static String examples(Collection<String> words) {
    String some = String.join(", ", words.stream().limit(EXAMPLES).map(Printable::line).toList());
    return words.size() > EXAMPLES ? some + ", ..." : some;
  }
}
