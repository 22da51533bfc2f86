package dev.weir.rules.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class TextFileFuzzTest {
  private static final List<String> UNICODE =
      List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE");

  static Stream<byte[]> seeds() {
    return Stream.of("a\r\n\r\nb\rc\n", "\n海象 😀\r", "\ufeffé\n\ufeff\ufffd", "")
        .map(seed -> seed.getBytes(UTF_8));
  }

  @MethodSource("seeds")
  @FuzzTest
  void theLinesAreTheSameHoweverTheyAreSavedOrArrive(byte[] input) {
    // A typed line is answered at once, even if it is too short to give an encoding away.
    if (!new String(input, 0, Math.min(3, input.length), UTF_8).contains("\n")) {
      assertEquals(lines(input, Integer.MAX_VALUE), lines(input, 1));
    }

    // In UTF-16, a mark and then a zero would be the mark of UTF-32.
    String text = new String(input, UTF_8).replaceFirst("^[\0\ufeff]+", "");
    List<String> expected =
        ("\ufeff" + text).lines().map(line -> line.replaceFirst("^\ufeff", "")).toList();
    for (String encoding : text.isEmpty() ? List.<String>of() : UNICODE) {
      byte[] saved = ("\ufeff" + text).getBytes(Charset.forName(encoding));
      assertEquals(expected, lines(saved, 3), encoding);
    }
  }

  /** Returns the lines, or null if the file is refused. */
  private static List<String> lines(byte[] bytes, int bytesAtATime) {
    InputStream in =
        new ByteArrayInputStream(bytes) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            return super.read(into, offset, Math.min(length, bytesAtATime));
          }
        };
    List<String> lines = new ArrayList<>();
    try (TextFile file = TextFile.of("file", in, null, notice -> {})) {
      for (String line; (line = file.nextLine()) != null; ) {
        lines.add(line);
      }
      return lines;
    } catch (BadInputException e) {
      return null;
    }
  }
}
