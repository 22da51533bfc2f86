package dev.weir.app.internal.eval;

import dev.weir.app.internal.check.FilterOptions;
import dev.weir.app.internal.cli.Inputs;
import dev.weir.app.internal.cli.Problems;
import dev.weir.app.internal.cli.Terminal;
import dev.weir.app.internal.cli.WeirCommand;
import dev.weir.app.internal.eval.LabelledFile.Example;
import dev.weir.rules.internal.book.RuleSet;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.table.Row;
import dev.weir.rules.internal.table.Rows;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.TextFile;
import java.nio.file.Path;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weir eval}. */
@Command(
    name = "eval",
    description = "Measure recall and false alarms on a labelled file.",
    sortOptions = false,
    footer = {"%nExample:", "  weir eval comments.csv --label-column verdict --bad removed,hidden"})
public final class EvalCommand extends WeirCommand {
  @Mixin LabelledFile labelled = new LabelledFile();
  @Mixin FilterOptions filter = new FilterOptions();

  @Option(
      names = "--show",
      paramLabel = "N",
      description = "How many terms and misses to list. Default: 10.")
  int shown = 10;

  @Parameters(
      paramLabel = "FILE",
      description =
          "CSV with a header, or JSON Lines, with a text, a label, and optionally lang, scope and"
              + " user. - is standard input.")
  @Nullable Path path;

  @Override
  protected int run(Settings settings, Terminal terminal) {
    RuleSet rules = filter.rules(settings, terminal);
    Tally tally = new Tally(Math.max(0, shown));
    Problems problems = new Problems(terminal);
    try (TextFile file = Inputs.open(path, settings, terminal);
        ProgressBar progress = new ProgressBar(terminal, InstantSource.system())) {
      Rows rows = labelled.open(file);
      for (Row row; (row = rows.next()) != null; ) {
        labelled.lookAt(row, file);
        try {
          Example example = labelled.example(row);
          tally.add(example, example.message().or(filter.defaults()).judge(rules));
        } catch (BadInputException e) {
          problems.report(file.place(row.line()) + ": " + e.getMessage());
        }
        if (tally.size() % 256 == 0) {
          progress.update(file.progress(), tally.size());
        }
      }
      if (tally.size() == 0) {
        throw new BadInputException(file.name() + " holds no labelled message that can be read");
      }
    }
    tally.report().forEach(terminal::print);
    int status = problems.finish();
    if (status != DONE) {
      terminal.tell("these figures leave out the bad rows, of which there are " + problems.count());
    }
    return status;
  }
}
