package dev.weir.app.internal.rules;

import dev.weir.app.internal.cli.UsageException;
import dev.weir.rules.internal.event.RuleKind;
import dev.weir.rules.internal.event.ScopePath;
import dev.weir.rules.internal.lists.RuleSelection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that pick among the published rules. */
final class SelectionOptions {
  @Option(
      names = "--scope",
      paramLabel = "PATH",
      description = "Only this scope and those under it.")
  String scope = "";

  @Option(names = "--kind", paramLabel = "KIND", description = "Only this kind.")
  @Nullable RuleKind kind;

  @Option(
      names = "--text",
      paramLabel = "TEXT",
      description = "Only rules with this in their id, their term or another field.")
  String text = "";

  RuleSelection selection() {
    return new RuleSelection(UsageException.reading(() -> ScopePath.parse(scope)), kind, text);
  }
}
