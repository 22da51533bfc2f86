package dev.weir.filter.internal.match;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.filter.Disguiser;
import dev.weir.filter.Rule;
import dev.weir.filter.internal.pack.Languages;
import dev.weir.filter.internal.pack.Pack;
import dev.weir.filter.internal.pack.PackFile;
import dev.weir.filter.internal.text.Alphabet;
import dev.weir.filter.internal.text.FoldedText;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatcherPropertiesTest {
  private static final List<String> PIECES =
      List.of(
          "a", "s", "s", "h", "i", "t", "f", "u", "ck", "l", "oo", "e", "w", "ph", "c", "as", "it",
          "ill", "shift", "walrus", "$", "+", ".", "'", "6", "-", "海", "象", "간", "ж", "🖕");
  private static final int FOLDING = (1 << 7) - 1;

  @Property(seed = "1", tries = 3000, shrinking = ShrinkingMode.OFF)
  void theSieveAndTheWalkerFindWhatTheReferenceFinds(@ForAll long seed) {
    compare(new Disguiser(seed), false);
  }

  @Property(seed = "2", tries = 1000, shrinking = ShrinkingMode.OFF)
  void theGateAndTheWalkerFindWhatTheReferenceFinds(@ForAll long seed) {
    compare(new Disguiser(seed), true);
  }

  private static void compare(Disguiser random, boolean gated) {
    List<String> written = new ArrayList<>();
    List<Term> terms = new ArrayList<>();
    for (int i = random.below(6); i >= 0; i--) {
      written.add(term(random));
      int flags = random.below(5) == 0 ? 0 : Term.ENGLISH | (gated ? 0 : Term.LOOSE);
      terms.add(
          Term.of(
              written.get(terms.size()),
              flags,
              terms.size(),
              "",
              Alphabet.STANDARD,
              new FoldedText()));
    }
    List<Form> aliases =
        gated || random.below(3) > 0
            ? List.of()
            : List.of(
                alias("zz", "s"), alias(random.pick(PIECES), random.pick(List.of("a", "it"))));
    int disguises = random.below(4) == 0 ? random.below(1 << 15) | FOLDING : -1;
    Automaton automaton = Automaton.of(terms);
    Spelling spelling = spelling(disguises, aliases);
    // A small gate, shaped by little text, has to hand many readings over early.
    Gate gate = gated ? Gate.of(automaton, random.text(written), 2 + random.below(40)) : null;
    for (int i = 0; i < 10; i++) {
      String text = random.text(written);
      FoldedText folded = FoldedText.of(text, Alphabet.STANDARD);
      Recorder slow = new Recorder(automaton, spelling, null, new TreeSet<>());
      new ReferenceMatcher(folded, slow).find(terms);
      assertThat(find(folded, automaton, spelling, gate))
          .as("%s in \"%s\"", written, text)
          .hasSameElementsAs(slow.hits());
      Statistics.label("matches").collect(!slow.hits().isEmpty());
    }
    Statistics.label("matches").coverage(checker -> checker.check(true).percentage(p -> p > 40));
  }

  @ParameterizedTest
  @ValueSource(strings = {"en", "de", "ru", "ko", "zh", "hi"})
  void aPacksGateAndSieveFindTheSame(String language) {
    Pack pack = Languages.load(Languages.CODES.indexOf(language), Alphabet.STANDARD);
    Automaton automaton = pack.automaton();
    List<String> terms =
        PackFile.of(language).lines().stream().flatMap(line -> line.spellings().stream()).toList();
    Spelling spelling = spelling(-1, List.of());
    Gate gate =
        pack.gate() != null ? pack.gate() : Gate.of(automaton, String.join(" ", terms), 500);
    Disguiser random = new Disguiser(3);
    int hits = 0;
    for (int i = 0; i < 1500; i++) {
      String text = random.text(terms);
      FoldedText folded = FoldedText.of(text, Alphabet.STANDARD);
      Set<String> sifted = find(folded, automaton, spelling, null);
      assertThat(find(folded, automaton, spelling, gate)).as(text).hasSameElementsAs(sifted);
      hits += sifted.size();
    }
    assertThat(hits).isGreaterThan(500);
  }

  private static Set<String> find(
      FoldedText text, Automaton automaton, Spelling spelling, Gate gate) {
    Recorder recorder = new Recorder(automaton, spelling, gate, new TreeSet<>());
    Matcher matcher = new Matcher(text);
    matcher.reset();
    matcher.find(recorder);
    return recorder.hits();
  }

  private static String term(Disguiser random) {
    StringBuilder term = new StringBuilder(random.below(4) == 0 ? "*" : "");
    for (int i = random.below(5); i >= 0; i--) {
      term.append(random.pick(PIECES)).append(i > 0 && random.below(6) == 0 ? " " : "");
    }
    return term.append(random.below(4) == 0 ? "*" : "").toString();
  }

  private static Form alias(String as, String term) {
    FoldedText scratch = new FoldedText();
    return Form.alias(
        Term.symbols(as, Alphabet.STANDARD, scratch),
        Term.symbols(term, Alphabet.STANDARD, scratch),
        Rule.alias(term, as));
  }

  private static Spelling spelling(int disguises, List<Form> aliases) {
    return new Spelling(
        new Spelling.Options(
            disguises, null, List.of("the", "a"), 2, List.of("'s", "n't"), true, true, 0, 0, false),
        aliases);
  }

  private record Recorder(Automaton automaton, Spelling spelling, Gate gate, Set<String> hits)
      implements Search {
    @Override
    public String distinct(int entry) {
      return "";
    }

    @Override
    public boolean applies(Rule alias) {
      return true;
    }

    @Override
    public boolean hit(int entry, int from, int to, int wordFrom, int wordTo, int disguises) {
      hits.add("term %d at %d-%d with %x".formatted(automaton.rule(entry), from, to, disguises));
      return false;
    }
  }
}
