package dev.weir.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.weir.rules.internal.book.RuleBook;
import dev.weir.rules.internal.settings.ConfigFile;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import dev.weir.rules.internal.text.TextFile;
import java.io.ByteArrayInputStream;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class ConfigFuzzTest {
  static Stream<byte[]> seeds() {
    return Stream.concat(
            AppSettings.defaults().keys().stream().map(key -> key.name() + "=" + key.defaultText()),
            Stream.of(
                "# note\r\nFilter.Mask : 'fixed:x'\r\nfilter.actions = sexual=block, \\\n *.mild=flag",
                "kafka.acks=all\nregistry.url=https://registry.example:8081\ninput.pattern=a.*"))
        .map(seed -> seed.getBytes(UTF_8));
  }

  @MethodSource("seeds")
  @FuzzTest
  void aFileIsRefusedInOneLineOrElseEverySettingCanBeUsed(byte[] input) {
    List<String> said = new ArrayList<>();
    Settings settings = AppSettings.defaults();
    try {
      if (mayNameAFile(input)) {
        return;
      }
      settings = ConfigFile.read(open(input, said), settings);
    } catch (BadInputException e) {
      said.add(e.getMessage());
    }
    said.forEach(line -> assertEquals(Printable.line(line), line));

    settings.keys().forEach(settings::get);
    new RuleBook(settings, InstantSource.system()).compile().scope(null).judge("sh1t", null, null);
  }

  /** {@code NAME.file} would have the fuzzer open whatever path it made up. */
  private static boolean mayNameAFile(byte[] input) {
    StringBuilder text = new StringBuilder();
    TextFile file = open(input, new ArrayList<>());
    for (String line; (line = file.nextLine()) != null; ) {
      text.append(line.replaceAll("[^A-Za-z.]", ""));
    }
    return text.toString().matches("(?i).*\\.file.*");
  }

  private static TextFile open(byte[] input, List<String> notices) {
    return TextFile.of("weir.properties", new ByteArrayInputStream(input), null, notices::add);
  }
}
