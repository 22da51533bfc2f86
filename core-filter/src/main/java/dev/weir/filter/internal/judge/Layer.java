package dev.weir.filter.internal.judge;

import dev.weir.filter.Boundary;
import dev.weir.filter.Rule;
import dev.weir.filter.internal.match.Automaton;
import dev.weir.filter.internal.match.Form;
import dev.weir.filter.internal.match.Inflections;
import dev.weir.filter.internal.match.Source;
import dev.weir.filter.internal.match.Term;
import dev.weir.filter.internal.pack.Languages;
import dev.weir.filter.internal.pack.SafePhrases;
import dev.weir.filter.internal.text.Alphabet;
import dev.weir.filter.internal.text.FoldedText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The caller's rules, compiled for one alphabet. Immutable. */
public final class Layer implements Source {
  private static final Pattern HYPHEN_BETWEEN_WORDS =
      Pattern.compile("(?<=[\\p{L}\\p{M}])-(?=\\p{L})");

  private final Rule[] rules;
  private final long[] keys;
  private final Alphabet alphabet;
  private final Automaton automaton;

  /** The block and disable rules by key: open addressing over their indexes plus one. */
  private final int[] overrides;

  final int[] finders;
  final List<Form> aliases;
  final Map<String, List<Rule>> safe;

  public Layer(Rule[] rules, Boundary boundary, Alphabet alphabet) {
    this.rules = rules;
    this.alphabet = alphabet;
    keys = new long[rules.length];
    overrides = new int[Integer.highestOneBit(rules.length * 3 + 1)];
    List<Term> terms = new ArrayList<>(rules.length);
    List<Integer> finderIndexes = new ArrayList<>();
    List<Form> forms = new ArrayList<>();
    Map<String, List<Rule>> phrases = new HashMap<>();
    FoldedText folded = new FoldedText();
    for (int i = 0; i < rules.length; i++) {
      Rule rule = rules[i];
      Term term = term(rule.term(), i, boundary, 0, folded);
      keys[i] = term.key();
      if (rule.kind() == Rule.Kind.BLOCK || rule.kind() == Rule.Kind.DISABLE) {
        addOverride(i);
      }
      switch (rule.kind()) {
        case BLOCK, ALLOW -> {
          terms.add(term);
          List<String> spellings = spellings(rule);
          for (String spelling : spellings.subList(1, spellings.size())) {
            terms.add(term(spelling, i, boundary, 0, folded));
          }
          if (!rule.isExact() && rule.term().indexOf('-') > 0) {
            addWithoutHyphens(spellings, i, boundary, folded, terms);
          }
        }
        case FIND -> finderIndexes.add(i);
        case ALIAS -> addAlias(rule, forms, folded);
        case SAFE ->
            phrases
                .computeIfAbsent(SafePhrases.key(rule.term(), folded), k -> new ArrayList<>())
                .add(rule);
        case DISABLE -> {}
      }
    }
    automaton = Automaton.of(terms);
    finders = finderIndexes.stream().mapToInt(Integer::intValue).toArray();
    aliases = List.copyOf(forms);
    safe = Map.copyOf(phrases);
  }

  /** Returns the term, followed by its inflections if it asks for them. */
  static List<String> spellings(Rule rule) {
    return rule.isInflected() ? Inflections.of(rule.term()) : List.of(rule.term());
  }

  /** People write "sea-lion" as two words and as one, which is how a phrase is sought. */
  private void addWithoutHyphens(
      List<String> spellings, int index, Boundary boundary, FoldedText folded, List<Term> terms) {
    for (String spelling : spellings) {
      String phrase = HYPHEN_BETWEEN_WORDS.matcher(spelling).replaceAll(" ");
      if (!phrase.equals(spelling)) {
        terms.add(term(phrase, index, boundary, Term.RESPELT, folded));
      }
    }
  }

  private Term term(String spelling, int index, Boundary boundary, int given, FoldedText folded) {
    Rule rule = rules[index];
    int flags = given | (rule.isExact() ? Term.EXACT : 0);
    if (rule.kind() == Rule.Kind.ALLOW) {
      flags |= Term.ALLOW;
    } else {
      flags |= rule.isExact() ? 0 : Term.LOOSE;
      flags |= boundary == Boundary.SUFFIX || boundary == Boundary.ANYWHERE ? Term.WILD_START : 0;
      flags |= boundary == Boundary.PREFIX || boundary == Boundary.ANYWHERE ? Term.WILD_END : 0;
    }
    int language = Languages.tag(rule.language());
    flags |= language == 0 || Languages.indexOf(language) == Languages.ENGLISH ? Term.ENGLISH : 0;
    return Term.of(spelling, flags, index, distinct(index), alphabet, folded);
  }

  private void addAlias(Rule rule, List<Form> forms, FoldedText folded) {
    String as = rule.as();
    if (as != null && !rule.isShadow()) {
      forms.add(
          Form.alias(
              Term.symbols(as, alphabet, folded),
              Term.symbols(rule.term(), alphabet, folded),
              rule));
    }
  }

  private void addOverride(int index) {
    int slot = firstSlot(keys[index]);
    while (overrides[slot] != 0) {
      slot = nextSlot(slot);
    }
    overrides[slot] = index + 1;
  }

  /** Returns the rule in force that disables or re-rates the term with this key, or -1. */
  int override(long key, Scan scan, boolean disguised) {
    int found = -1;
    for (int slot = firstSlot(key); overrides[slot] != 0; slot = nextSlot(slot)) {
      int index = overrides[slot] - 1;
      if (keys[index] != key) {
        continue;
      }
      Rule rule = rules[index];
      if (!rule.isShadow()
          && scan.applies(rule)
          && !(rule.isExact() && disguised)
          && (found < 0
              || rule.kind() == Rule.Kind.DISABLE
              || isStronger(rule, rules[found], scan))) {
        found = index;
      }
    }
    return found;
  }

  private static boolean isStronger(Rule rule, Rule other, Scan scan) {
    return other.kind() != Rule.Kind.DISABLE
        && scan.actionOf(rule).compareTo(scan.actionOf(other)) > 0;
  }

  private int firstSlot(long key) {
    return (int) (key >>> 33) & (overrides.length - 1);
  }

  private int nextSlot(int slot) {
    return (slot + 1) & (overrides.length - 1);
  }

  @Override
  public Automaton automaton() {
    return automaton;
  }

  @Override
  public Rule rule(int index) {
    return rules[index];
  }

  @Override
  public long ruleKey(int index) {
    return keys[index];
  }

  @Override
  public String distinct(int index) {
    String language = rules[index].language();
    int pack = language == null ? -1 : Languages.indexOf(Languages.tag(language));
    return pack <= Languages.ENGLISH ? "" : Languages.load(pack, alphabet).distinct(0);
  }
}
