package dev.weir.filter.internal.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.filter.Severity;
import dev.weir.filter.internal.text.Binary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A pack's data file, parsed. The format is described in docs/languages.md. */
public final class PackFile {
  static final List<String> CATEGORIES = List.of("profane", "offensive", "sexual", "mean", "spam");

  private static final Set<String> MARKS =
      Set.of("aimed", "direct", "noun", "name", "exact", "accents", "alone", "global", "each");
  private static final Set<String> WORD_LISTS =
      Set.of(
          "letters", "common", "targets", "others", "links", "not", "undo", "everyday", "articles");
  private static final Pattern SECTION = Pattern.compile("\\[(\\w+)(?: (\\w+))?(?: *;(.*))?]");
  private static final Pattern LIST = Pattern.compile("(@?[a-z-]+): *(.*)");

  /**
   * One term with all its spellings.
   *
   * @param section a category, {@code allow} or {@code safe}
   * @param marks the words after the semicolon, on the line and on its section's heading
   */
  public record Line(
      String section, Severity severity, List<String> spellings, List<String> marks) {}

  private final Map<String, List<String>> lists = new HashMap<>();
  private final List<Line> lines = new ArrayList<>();
  private Line heading = new Line("", Severity.MODERATE, List.of(), List.of());

  private PackFile() {}

  public static PackFile of(String code) {
    return parse(code + ".txt", new String(Binary.resource("packs/" + code + ".txt"), UTF_8));
  }

  static PackFile parse(String name, String content) {
    PackFile file = new PackFile();
    List<String> written = content.lines().toList();
    for (int i = 0; i < written.size(); i++) {
      StringBuilder line = new StringBuilder(written.get(i).strip());
      while (line.indexOf("#") != 0 && written.get(i).endsWith(",") && i + 1 < written.size()) {
        line.append(written.get(++i));
      }
      try {
        file.add(line.toString());
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(name + ", line " + (i + 1) + ": " + e.getMessage(), e);
      }
    }
    return file;
  }

  private void add(String line) {
    if (line.isEmpty() || line.startsWith("#")) {
      return;
    }
    Matcher section = SECTION.matcher(line);
    Matcher list = LIST.matcher(line);
    if (section.matches()) {
      startSection(section.group(1), section.group(2), section.group(3));
    } else if (list.matches()) {
      addWords(list.group(1), list.group(2));
    } else if (heading.section().isEmpty()) {
      throw new IllegalArgumentException("a term needs a heading such as [profane mild] above it");
    } else {
      addTerm(line);
    }
  }

  private void startSection(String name, String severity, String marks) {
    boolean rated = CATEGORIES.contains(name);
    if (rated ? severity == null : !name.equals("allow") && !name.equals("safe")) {
      throw new IllegalArgumentException(
          "a heading is [allow], [safe], or one of " + CATEGORIES + " with a severity");
    }
    heading =
        new Line(
            name,
            rated ? Severity.valueOf(severity.toUpperCase(Locale.ROOT)) : Severity.MODERATE,
            List.of(),
            marks == null ? List.of() : marks(marks));
  }

  private void addWords(String name, String words) {
    if (!name.startsWith("@") && !WORD_LISTS.contains(name)) {
      throw new IllegalArgumentException(name + " is neither a @set nor one of " + WORD_LISTS);
    }
    List<String> added = new ArrayList<>();
    for (String word : words(words)) {
      added.addAll(word.equals("_") ? List.of("") : Braces.expand(word, lists));
    }
    lists.computeIfAbsent(name, n -> new ArrayList<>()).addAll(added);
  }

  private void addTerm(String line) {
    String[] parts = line.split(" ;", 2);
    List<String> marks = new ArrayList<>(heading.marks());
    marks.addAll(parts.length > 1 ? marks(parts[1]) : List.of());
    for (String term : marks.contains("each") ? parts[0].split(",", -1) : new String[] {parts[0]}) {
      lines.add(new Line(heading.section(), heading.severity(), spellings(term), marks));
    }
  }

  private List<String> spellings(String term) {
    List<String> spellings = new ArrayList<>();
    for (String written : term.split(",", -1)) {
      for (String spelling : Braces.expand(written.strip(), lists)) {
        if (spelling.replace("*", "").isBlank()) {
          throw new IllegalArgumentException("a spelling is empty");
        }
        spellings.add(spelling.strip());
      }
    }
    return spellings;
  }

  private List<String> marks(String written) {
    List<String> marks = words(written);
    for (String mark : marks) {
      if (mark.startsWith("if=") || mark.startsWith("unless=")) {
        Braces.set(mark.substring(mark.indexOf('=') + 1), lists);
      } else if (!MARKS.contains(mark)) {
        throw new IllegalArgumentException(
            mark + " is not if=@set, unless=@set or one of " + MARKS);
      }
    }
    return marks;
  }

  private static List<String> words(String written) {
    return written.isBlank() ? List.of() : List.of(written.strip().split(" +", -1));
  }

  public List<Line> lines() {
    return lines;
  }

  /** Returns a named list of words or a {@code @set}; empty if the file has none. */
  public List<String> list(String name) {
    return lists.getOrDefault(name, List.of());
  }
}
