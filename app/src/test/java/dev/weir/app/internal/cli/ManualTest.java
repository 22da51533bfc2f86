package dev.weir.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.rules.internal.policy.PolicyFields;
import dev.weir.rules.internal.settings.ConfigFile;
import dev.weir.rules.internal.settings.Key;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.TextFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the manual and the example configuration to the code. */
class ManualTest {
  private static final Path DOCS = Path.of("../docs");
  private static final String UPDATE = "mvn test -pl app -am -Dtest=ManualTest -DupdateDocs";

  @Test
  void theConfigurationPageHasEveryKeyWithItsDefault() throws IOException {
    Path page = DOCS.resolve("configuration.md");
    String text = Files.readString(page);
    String marker = UPDATE + " -->\n";
    int start = text.indexOf(marker) + marker.length();
    String table =
        AppSettings.defaults().keys().stream()
            .map(ManualTest::row)
            .collect(
                Collectors.joining("", "\n| Key | Default | Meaning |\n| --- | --- | --- |\n", ""));
    String expected =
        text.substring(0, start) + table + text.substring(text.indexOf("\n## ", start));
    if (System.getProperty("updateDocs") != null) {
      Files.writeString(page, expected);
    }

    assertThat(Files.readString(page))
        .as("the page, which this mends: " + UPDATE)
        .isEqualTo(expected);
  }

  private static String row(Key<?> key) {
    String byDefault = key.defaultText().isEmpty() ? "" : "`" + key.defaultText() + "`";
    return "| `%s` | %s | %s |\n".formatted(key.name(), byDefault, key.description());
  }

  @Test
  void everyDefaultIsValidAndNoTwoKeysShareAVariable() {
    Settings defaults = AppSettings.defaults();

    assertThat(defaults.keys()).allSatisfy(key -> assertThat(defaults.get(key)).isNotNull());
    assertThat(defaults.keys()).extracting(Key::variable).doesNotHaveDuplicates();
  }

  @Test
  void theExampleIsValidWithItsCommentedSettingsToo() throws IOException {
    String example =
        Files.readString(Path.of("../config/weir.properties"))
            .replaceAll("(?m)^#(?!.*\\.file=)(?=[a-z])", "");
    TextFile file =
        TextFile.of(
            "example", new ByteArrayInputStream(example.getBytes(UTF_8)), null, notice -> {});

    assertThat(ConfigFile.read(file, AppSettings.defaults()).get(PolicyFields.DETECT.setting()))
        .isNotEmpty();
  }

  @Test
  void theRulesPageNamesEveryFieldOfTheFiltersPolicy() throws IOException {
    String page = Files.readString(DOCS.resolve("rules.md"));

    assertThat(PolicyFields.byName().values())
        .filteredOn(field -> field.setting().name().startsWith("filter."))
        .isNotEmpty()
        .allMatch(field -> page.contains("`" + field.name() + "`"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run",
        "send",
        "tail",
        "check",
        "eval",
        "rules add",
        "rules remove",
        "rules list",
        "rules test",
        "rules import",
        "rules export"
      })
  void theManualNamesEveryOption(String command) throws IOException {
    String help = Invocation.given("", (command + " --help").split(" ", -1)).out();
    List<String> options =
        Pattern.compile("--[a-z-]+").matcher(help).results().map(MatchResult::group).toList();

    assertThat(options.stream().filter(Predicate.not(manual()::contains))).isEmpty();
    assertThat(options).contains("--config");
  }

  private static String manual() throws IOException {
    StringBuilder all = new StringBuilder();
    try (Stream<Path> pages = Files.list(DOCS)) {
      for (Path page : pages.filter(path -> path.toString().endsWith(".md")).toList()) {
        all.append(Files.readString(page));
      }
    }
    return all.toString();
  }
}
