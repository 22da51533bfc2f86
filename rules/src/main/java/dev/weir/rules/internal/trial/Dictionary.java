package dev.weir.rules.internal.trial;

import dev.weir.rules.internal.text.TextFile;
import dev.weir.rules.internal.text.Values;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** A file of ordinary words, one a line. */
public record Dictionary(Path path) {
  /** Where Unix systems keep their word lists. */
  public static final Path SYSTEM = Path.of("/usr/share/dict");

  private static final Map<String, List<String>> FILE_NAMES =
      Map.ofEntries(
          Map.entry("en", List.of("american-english", "british-english", "words")),
          Map.entry("da", List.of("danish")),
          Map.entry("de", List.of("ngerman")),
          Map.entry("eo", List.of("esperanto")),
          Map.entry("es", List.of("spanish")),
          Map.entry("fr", List.of("french")),
          Map.entry("it", List.of("italian")),
          Map.entry("nl", List.of("dutch")),
          Map.entry("no", List.of("bokmaal")),
          Map.entry("pl", List.of("polish")),
          Map.entry("pt", List.of("brazilian", "portuguese")),
          Map.entry("sv", List.of("swedish")));

  /**
   * Finds the words of a language.
   *
   * @param place a word list, or a folder of lists named by language code or as Debian names them
   */
  public static Optional<Dictionary> find(Path place, String language) {
    List<Path> candidates = new ArrayList<>(List.of(place, place.resolve(language)));
    FILE_NAMES.getOrDefault(language, List.of()).forEach(n -> candidates.add(place.resolve(n)));
    return candidates.stream().filter(Files::isRegularFile).findFirst().map(Dictionary::new);
  }

  /** Returns the words that pass {@code test}, leaving out possessives, which add nothing. */
  List<String> words(Predicate<String> test) {
    List<String> words = new ArrayList<>();
    try (TextFile file = TextFile.open(path, null, notice -> {})) {
      for (String line; (line = file.nextLine()) != null; ) {
        String word = Values.trim(line);
        if (!word.isEmpty() && !word.endsWith("'s") && test.test(word)) {
          words.add(word);
        }
      }
    }
    return words;
  }
}
