package dev.weir.filter.internal.pack;

import dev.weir.filter.Rule;
import dev.weir.filter.Severity;
import dev.weir.filter.internal.match.Automaton;
import dev.weir.filter.internal.match.Gate;
import dev.weir.filter.internal.match.Source;
import dev.weir.filter.internal.text.Alphabet;
import dev.weir.filter.internal.text.Binary;
import dev.weir.filter.internal.text.WordSet;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One language's compiled list, with the words that give its terms context. Thread-safe. */
public final class Pack implements Source {
  // The first word sets. Those named by if= and unless= follow.
  static final int COMMON = 0;
  static final int TARGETS = 1;
  static final int LINKS = 2;
  static final int NOT = 3;
  static final int EVERYDAY = 4;
  static final int SAFE = 5;
  static final int OTHERS = 6;
  static final int UNDO = 7;
  static final int ARTICLES = 8;

  // A term's traits: a byte each for the sets of if= and unless= (zero for none), then these.
  static final int UNLESS_SHIFT = 8;
  static final int CATEGORY_SHIFT = 16;
  static final int SEVERITY_SHIFT = 20;
  static final int AIMED = 1 << 24;
  static final int DIRECT = 1 << 25;
  static final int NAME = 1 << 26;
  static final int GLOBAL = 1 << 27;
  static final int ALLOW = 1 << 28;
  static final int NOUN = 1 << 29;

  private final String code;
  private final String distinct;
  private final Automaton automaton;
  private final Terms terms;
  final WordSet[] sets;

  /** Made when first matched. Racing threads make equal rules, which are safe to publish. */
  private final @Nullable Rule[] rules;

  private final @Nullable Gate gate;

  /**
   * The terms in columns.
   *
   * @param names every term's name, end to end
   * @param nameEnds where each ends
   * @param termOf for each spelling, its term
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  record Terms(
      String names, int[] nameEnds, int[] traits, long[] keys, int[] termOf, long[] spellingKeys) {}

  Pack(
      String code,
      String distinct,
      Automaton automaton,
      @Nullable Gate gate,
      Terms terms,
      WordSet[] sets) {
    this.gate = gate;
    this.code = code;
    this.distinct = distinct;
    this.automaton = automaton;
    this.terms = terms;
    this.sets = sets;
    this.rules = new Rule[terms.traits().length];
  }

  public static Pack compile(String code, Alphabet alphabet) {
    return new PackCompiler(code, PackFile.of(code), alphabet).compile();
  }

  public Pack withGate(String sample) {
    return new Pack(
        code, distinct, automaton, Gate.of(automaton, sample, Gate.MOST_STATES), terms, sets);
  }

  public static String compiledName(String code) {
    return "packs/" + code + ".bin";
  }

  static Pack read(String code) {
    ByteBuffer in = ByteBuffer.wrap(Binary.resource(compiledName(code)));
    String distinct = Binary.string(in);
    Automaton automaton = Automaton.read(in);
    Gate gate = in.get() == 0 ? null : Gate.read(automaton, in);
    Terms terms =
        new Terms(
            Binary.string(in),
            Binary.ints(in),
            Binary.ints(in),
            Binary.longs(in),
            Binary.ints(in),
            Binary.longs(in));
    WordSet[] sets = new WordSet[in.getInt()];
    Arrays.setAll(sets, i -> WordSet.read(in));
    return new Pack(code, distinct, automaton, gate, terms, sets);
  }

  public void write(DataOutputStream out) throws IOException {
    Binary.write(out, distinct);
    automaton.write(out);
    out.writeBoolean(gate != null);
    if (gate != null) {
      gate.write(out);
    }
    Binary.write(out, terms.names());
    Binary.write(out, terms.nameEnds());
    Binary.write(out, terms.traits());
    Binary.write(out, terms.keys());
    Binary.write(out, terms.termOf());
    Binary.write(out, terms.spellingKeys());
    out.writeInt(sets.length);
    for (WordSet set : sets) {
      set.write(out);
    }
  }

  @Override
  public Automaton automaton() {
    return automaton;
  }

  @Override
  public @Nullable Gate gate() {
    return gate;
  }

  @Override
  @SuppressWarnings("EnumOrdinal") // Written and read by the same build.
  public Rule rule(int spelling) {
    int term = terms.termOf()[spelling];
    Rule rule = rules[term];
    if (rule == null) {
      int[] ends = terms.nameEnds();
      String name = terms.names().substring(term == 0 ? 0 : ends[term - 1], ends[term]);
      int traits = traits(spelling);
      rule =
          ((traits & ALLOW) != 0 ? Rule.allow(name) : Rule.block(name))
              .withLanguage(code)
              .withCategory(PackFile.CATEGORIES.get(traits >>> CATEGORY_SHIFT & 15))
              .withSeverity(Severity.values()[traits >>> SEVERITY_SHIFT & 15]);
      rules[term] = rule;
    }
    return rule;
  }

  @Override
  public long ruleKey(int spelling) {
    return terms.keys()[terms.termOf()[spelling]];
  }

  @Override
  public long spellingKey(int spelling) {
    return terms.spellingKeys()[spelling];
  }

  @Override
  public String distinct(int spelling) {
    return distinct;
  }

  boolean isEnglish() {
    return code.equals("en");
  }

  int traits(int spelling) {
    return terms.traits()[terms.termOf()[spelling]];
  }

  /** Returns whether speakers of other languages use the term too. */
  public boolean isGlobal(int spelling) {
    return (traits(spelling) & (GLOBAL | ALLOW)) != 0;
  }

  /** Returns whether a {@link SafePhrases#key} is on the pack's list. */
  public boolean isSafe(String key) {
    return sets[SAFE].contains(key);
  }
}
