package dev.weir.filter.internal.pack;

import dev.weir.filter.internal.match.Automaton;
import dev.weir.filter.internal.match.Term;
import dev.weir.filter.internal.text.Alphabet;
import dev.weir.filter.internal.text.FoldedText;
import dev.weir.filter.internal.text.WordSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns a {@link PackFile} into a {@link Pack}. */
final class PackCompiler {
  private static final Map<String, Integer> TERM_FLAGS =
      Map.of("exact", Term.EXACT, "accents", Term.ACCENTS, "alone", Term.ALONE);
  private static final Map<String, Integer> TRAITS =
      Map.of(
          "aimed",
          Pack.AIMED,
          "direct",
          Pack.DIRECT,
          "name",
          Pack.NAME,
          "global",
          Pack.GLOBAL,
          "noun",
          Pack.NOUN);

  private final String code;
  private final PackFile file;
  private final Alphabet alphabet;
  private final String distinct;
  private final FoldedText folded = new FoldedText();

  /** In the order of the constants in {@link Pack}. */
  private final List<String> setNames =
      new ArrayList<>(
          List.of(
              "common",
              "targets",
              "links",
              "not",
              "everyday",
              "safe",
              "others",
              "undo",
              "articles"));

  private final StringBuilder names = new StringBuilder();
  private final List<Integer> nameEnds = new ArrayList<>();
  private final List<Integer> traits = new ArrayList<>();
  private final List<Long> keys = new ArrayList<>();
  private final List<Term> spellings = new ArrayList<>();
  private final List<Integer> termOf = new ArrayList<>();
  private final Map<String, PackFile.Line> firstByName = new HashMap<>();

  PackCompiler(String code, PackFile file, Alphabet alphabet) {
    this.code = code;
    this.file = file;
    this.alphabet = alphabet;
    this.distinct = String.join("", file.list("letters"));
    if (distinct.length() > Integer.SIZE) {
      throw new IllegalArgumentException(code + ".txt has more than 32 distinct letters");
    }
  }

  Pack compile() {
    List<String> safe = new ArrayList<>();
    for (PackFile.Line line : file.lines()) {
      switch (line.section()) {
        case "safe" -> line.spellings().forEach(s -> safe.add(SafePhrases.key(s, folded)));
        // Each exception is a term of its own, so that it can be disabled alone.
        case "allow" -> line.spellings().forEach(s -> add(line, List.of(s)));
        default -> add(line, line.spellings());
      }
    }
    WordSet[] sets = new WordSet[setNames.size()];
    for (int i = 0; i < sets.length; i++) {
      sets[i] =
          i == Pack.SAFE ? WordSet.ofKeys(safe) : WordSet.of(file.list(setNames.get(i)), alphabet);
    }
    Pack.Terms terms =
        new Pack.Terms(
            names.toString(),
            ints(nameEnds),
            ints(traits),
            keys.stream().mapToLong(Long::longValue).toArray(),
            ints(termOf),
            spellings.stream().mapToLong(Term::key).toArray());
    return new Pack(code, distinct, Automaton.of(spellings), null, terms, sets);
  }

  @SuppressWarnings("EnumOrdinal") // Written and read by the same build.
  private void add(PackFile.Line line, List<String> written) {
    boolean allow = line.section().equals("allow");
    int flags = Term.BUILT_IN | (allow ? Term.ALLOW : 0) | (code.equals("en") ? Term.ENGLISH : 0);
    int trait = line.severity().ordinal() << Pack.SEVERITY_SHIFT;
    trait |=
        allow ? Pack.ALLOW : PackFile.CATEGORIES.indexOf(line.section()) << Pack.CATEGORY_SHIFT;
    for (String mark : line.marks()) {
      flags |= TERM_FLAGS.getOrDefault(mark, 0);
      trait |= TRAITS.getOrDefault(mark, 0);
      if (mark.contains("=")) {
        int set = setIndex(mark.substring(mark.indexOf('=') + 1));
        trait |= mark.startsWith("if=") ? set : set << Pack.UNLESS_SHIFT;
      }
    }
    // An exception holds only as it is spelt: "cocô" must not be excused by "coco".
    flags |= allow && !distinct.isEmpty() ? Term.ACCENTS : 0;
    String name = written.get(0);
    Set<String> sought = new LinkedHashSet<>(written);
    if (isNameAlone(line, name)) {
      sought.remove(name);
    }
    for (String spelling : sought) {
      spellings.add(Term.of(spelling, flags, spellings.size(), distinct, alphabet, folded));
      termOf.add(traits.size());
    }
    nameEnds.add(names.append(Term.bare(name)).length());
    keys.add(Term.of(name, flags, 0, distinct, alphabet, folded).key());
    traits.add(trait);
  }

  /** A later line repeats a term to take its name. Seeking it again would double every hit. */
  private boolean isNameAlone(PackFile.Line line, String name) {
    PackFile.Line first = firstByName.putIfAbsent(name, line);
    return first != null
        && first.section().equals(line.section())
        && first.severity() == line.severity()
        && first.marks().stream().allMatch(mark -> mark.equals("global") || mark.equals("each"))
        && (first.marks().contains("global") || !line.marks().contains("global"));
  }

  private int setIndex(String name) {
    if (!setNames.contains(name)) {
      setNames.add(name);
    }
    return setNames.indexOf(name);
  }

  private static int[] ints(List<Integer> values) {
    return values.stream().mapToInt(Integer::intValue).toArray();
  }
}
