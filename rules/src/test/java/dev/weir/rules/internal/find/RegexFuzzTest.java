package dev.weir.rules.internal.find;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import java.util.BitSet;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/** An input is a line with a regex, then a text. */
class RegexFuzzTest {
  static Stream<byte[]> seeds() {
    return Stream.of(
            "a*b|a\n" + "a".repeat(300),
            "(?i)[\\x{400}-\\x{4ff}é-ü[:alpha:]]{2,9}(?-i:[\\x{80}-\\x{ffff}])\nпривет ᲀ",
            "((?P<n>a?){9}\\Q(ᲀ\\E){10,20}\\b\\pL$\naaa",
            "(?i:\\101\\x41|[^\\n-z\\]\\d-])ᲀ|(?s).\\p{Greek}{3}?\nAA😀")
        .map(seed -> seed.getBytes(UTF_8));
  }

  @MethodSource("seeds")
  @FuzzTest
  void aRegexIsRefusedOrElseCoversAllThatItMatches(byte[] input) {
    String[] parts = (new String(input, UTF_8) + "\n").split("\n", 2);
    RegexFinder finder;
    try {
      finder = new RegexFinder(parts[0]);
    } catch (BadInputException e) {
      assertEquals(Printable.line(e.getMessage()), e.getMessage());
      return;
    }
    String text = parts[1].substring(0, Math.min(parts[1].length(), 400));
    BitSet missed = new BitSet();
    for (Matcher all = Pattern.compile(parts[0]).matcher(text); all.find(); ) {
      missed.set(all.start(), all.end());
    }
    finder.find(text, missed::clear);
    assertTrue(missed.isEmpty());
  }
}
