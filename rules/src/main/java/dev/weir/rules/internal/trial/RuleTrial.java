package dev.weir.rules.internal.trial;

import dev.weir.filter.Filter;
import dev.weir.filter.Rule;
import dev.weir.filter.Verdict;
import dev.weir.rules.internal.book.RuleBook;
import dev.weir.rules.internal.book.RuleSet;
import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.event.RuleKind;
import dev.weir.rules.internal.event.ScopePath;
import dev.weir.rules.internal.policy.PolicyFields;
import dev.weir.rules.internal.settings.Settings;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One rule beside those in force. A shadow rule is tried as if it acted. */
public final class RuleTrial {
  /** A text's verdict without the rule and with it. */
  public record Change(String text, Verdict before, Verdict after) {}

  final Map<String, RuleEvent> current;
  final String id;
  final RuleEvent event;
  final InstantSource clock;
  final RuleSet before;
  final RuleSet after;
  final Path dictionaries;

  /**
   * Compiles {@code current} without and with {@code event}, which replaces any rule of its id.
   *
   * @param dictionaries where to {@linkplain Dictionary#find find} ordinary words
   */
  public RuleTrial(
      Settings settings,
      Map<String, RuleEvent> current,
      String id,
      RuleEvent event,
      Path dictionaries,
      InstantSource clock) {
    Map<String, Object> acting = new HashMap<>(event.fields());
    acting.remove("shadow");
    this.current = current;
    this.id = id;
    this.event = RuleEvent.of(acting);
    this.clock = clock;
    this.dictionaries = dictionaries;
    RuleBook book = new RuleBook(settings, clock);
    current.forEach(
        (otherId, other) -> {
          if (ScopePath.isWithin(event.scope(), other.scope())
              || ScopePath.isWithin(other.scope(), event.scope())) {
            book.put(otherId, other);
          }
        });
    before = book.compile();
    book.put(id, this.event);
    after = book.compile();
  }

  /** Returns the rules around the rule's scope, without it. */
  public RuleSet before() {
    return before;
  }

  /** Returns the same rules with it. */
  public RuleSet after() {
    return after;
  }

  /** Returns how the rule would change a message's action or text, if it would. */
  public Optional<Change> change(
      String text, @Nullable String scope, @Nullable String language, @Nullable String user) {
    Verdict without = before.scope(scope).judge(text, language, user);
    Verdict with = after.scope(scope).judge(text, language, user);
    return without.action() == with.action() && without.censored().equals(with.censored())
        ? Optional.empty()
        : Optional.of(new Change(text, without, with));
  }

  /** Returns the rule's language, or else the first that is on in its scope. */
  public String language() {
    if (event.lang() != null) {
      return event.lang();
    }
    String first = after.scope(event.scope()).policy().get(PolicyFields.LANGUAGES).get(0);
    return Filter.builtInLanguages().contains(first) ? first : "en";
  }

  /** Returns the dictionary for {@link #language}, if this machine has one. */
  public Optional<Dictionary> dictionary() {
    return Dictionary.find(dictionaries, language());
  }

  /** Says that there is no {@link #dictionary}, and how to get one. */
  public String missingDictionary() {
    return ("no dictionary for \"%s\" in %s, so the rule was not tried on ordinary words; install"
            + " one (on Debian, wamerican for English) or set rules.dictionary")
        .formatted(language(), dictionaries);
  }

  /** Returns the words that the rule would match or, if it is no matching rule, would affect. */
  public List<String> wordsHit(Dictionary dictionary) {
    if (!event.kind().matches()) {
      return dictionary.words(word -> change(word, event.scope(), event.lang(), null).isPresent());
    }
    // On its own, so that a word which another term matches too still counts.
    List<Rule> rules = new ArrayList<>(List.of(event.toRule(id)));
    current.forEach(
        (otherId, other) -> {
          if ((other.kind() == RuleKind.ALLOW || other.kind() == RuleKind.ALIAS)
              && ScopePath.isWithin(event.scope(), other.scope())) {
            rules.add(other.toRule(otherId));
          }
        });
    Filter alone =
        Filter.builder()
            .languages("none")
            .preset(after.scope(event.scope()).policy().get(PolicyFields.PRESET))
            .clock(clock)
            .add(rules)
            .build();
    String language = language();
    return dictionary.words(
        word ->
            alone.check(word, language).matches().stream().anyMatch(m -> id.equals(m.rule().id())));
  }

  /** Returns what whoever publishes the rule should know, a line each. */
  public List<String> warnings() {
    return new Warnings(this).list();
  }
}
