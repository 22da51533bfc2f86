package dev.weir.app.internal.check;

import dev.weir.app.internal.cli.Inputs;
import dev.weir.app.internal.cli.Terminal;
import dev.weir.app.internal.cli.UsageException;
import dev.weir.rules.internal.book.RuleBook;
import dev.weir.rules.internal.book.RuleSet;
import dev.weir.rules.internal.lists.ListFormat;
import dev.weir.rules.internal.lists.RuleFile;
import dev.weir.rules.internal.policy.PolicyFields;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.TextFile;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the rules where there is no rules topic. */
public final class FilterOptions {
  @Option(
      names = "--languages",
      paramLabel = "en,de|auto|none",
      description = "Built-in word lists for messages that name no language. Default: en.")
  @Nullable String languages;

  @Option(
      names = "--rules",
      paramLabel = "FILE",
      description = "Rules, in any file that weir rules import takes. May be repeated.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--rules-format",
      paramLabel = "FORMAT",
      description = "lines, commas, csv, jsonl or discord. Default: told from the content.")
  @Nullable ListFormat format;

  @Option(
      names = "--scope",
      paramLabel = "PATH",
      description = "The scope of messages that name none.")
  @Nullable String scope;

  /** Reads and compiles the rules. */
  public RuleSet rules(Settings settings, Terminal terminal) {
    Map<String, String> chosen =
        languages == null ? Map.of() : Map.of(PolicyFields.LANGUAGES.setting().name(), languages);
    RuleBook book =
        new RuleBook(UsageException.reading(() -> settings.with(chosen)), InstantSource.system());
    for (Path path : files) {
      try (TextFile file = Inputs.open(path, settings, terminal)) {
        var rules = RuleFile.read(file, format, Map.of());
        if (rules.isEmpty()) {
          terminal.warn(file.name() + " holds no rules");
        }
        rules.forEach(book::put);
      }
    }
    return book.compile();
  }

  /** Returns the fields for messages that lack them. */
  public Message defaults() {
    return new Message(null, null, scope, null);
  }
}
