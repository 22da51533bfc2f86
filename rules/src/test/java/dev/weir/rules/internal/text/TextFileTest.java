package dev.weir.rules.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private static List<String> lines(TextFile file) {
    List<String> lines = new ArrayList<>();
    for (String line; (line = file.nextLine()) != null; ) {
      lines.add(line);
    }
    return lines;
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "UTF-32BE, true",
    "windows-1252, false"
  })
  void everyUsualEncodingGivesTheSameLines(String encoding, boolean marked) {
    String text = (marked ? "\ufeff" : "") + "café\r\n\n€ 5\rlast";
    SavedFile saved = SavedFile.of("a.txt", text.getBytes(Charset.forName(encoding)));

    assertThat(lines(saved.file())).containsExactly("café", "", "€ 5", "last");
  }

  @Test
  void aGuessOfWindows1252IsToldOnceWithItsLine() {
    SavedFile saved = SavedFile.of("a.txt", "one\ncafé\nthé\n".getBytes(WINDOWS));
    lines(saved.file());

    assertThat(saved.notices()).singleElement().asString().contains("line 2", "Windows-1252");
  }

  @Test
  void aStrayByteLeavesTheUtf8AroundItAlone() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes("海象 ".getBytes(UTF_8));
    bytes.writeBytes("café".getBytes(WINDOWS));

    assertThat(lines(SavedFile.of("a", bytes.toByteArray()).file())).containsExactly("海象 café");
  }

  @Test
  void anotherCodePageIsRefusedUntilItIsNamed() {
    Charset cyrillic = Charset.forName("windows-1251");
    byte[] bytes = "ok\nздравствуйте\n".getBytes(cyrillic);

    assertThatThrownBy(() -> lines(SavedFile.of("a.txt", bytes).file()))
        .hasMessageContainingAll("a.txt, line 2", "files.encoding");
    assertThat(lines(TextFile.of("a", new ByteArrayInputStream(bytes), cyrillic, notice -> {})))
        .containsExactly("ok", "здравствуйте");
  }

  @Test
  void aWorkbookIsRefusedByName() {
    assertThatThrownBy(() -> lines(SavedFile.of("a.xlsx", new byte[] {'P', 'K', 3, 4, 9}).file()))
        .hasMessageContaining("save it as CSV");
  }

  @Test
  void aMissingFileAndAFolderAreNamed(@TempDir Path folder) {
    assertThatThrownBy(() -> TextFile.read(folder.resolve("gone")))
        .hasMessageContainingAll("gone", "no such file");
    assertThatThrownBy(() -> TextFile.read(folder)).hasMessageContaining("is a folder");
  }

  @Test
  void aLineLongerThanTheBufferComesWhole() {
    String line = "é".repeat(200_000);

    assertThat(lines(SavedFile.of("a", line + "\nx").file())).containsExactly(line, "x");
  }

  @Property(seed = "1", tries = 300)
  void linesDoNotDependOnHowThePipeCutsTheBytes(
      @ForAll @Chars({'a', 'é', '海', '\n', '\r', ' '}) String text,
      @ForAll @IntRange(min = 1, max = 7) int chunk) {
    InputStream trickle =
        new ByteArrayInputStream(text.getBytes(UTF_8)) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            return super.read(into, offset, Math.min(length, chunk));
          }
        };

    assertThat(lines(TextFile.of("pipe", trickle, null, notice -> {})))
        .isEqualTo(text.lines().toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16BE"})
  void anEndlessLineIsRefused(String encoding) {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return 'a';
          }

          @Override
          public int read(byte[] into, int offset, int length) {
            Arrays.fill(into, offset, offset + length, (byte) 'a');
            return length;
          }
        };
    TextFile file = TextFile.of("endless", endless, Charset.forName(encoding), notice -> {});
    assertThatThrownBy(file::nextLine).hasMessageContaining("over 64 MiB");
  }
}
