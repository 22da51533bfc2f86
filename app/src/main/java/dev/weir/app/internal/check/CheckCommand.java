package dev.weir.app.internal.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.weir.app.internal.check.MessageFile.Entry;
import dev.weir.app.internal.cli.Inputs;
import dev.weir.app.internal.cli.Problems;
import dev.weir.app.internal.cli.Terminal;
import dev.weir.app.internal.cli.WeirCommand;
import dev.weir.filter.Action;
import dev.weir.rules.internal.book.RuleSet;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import dev.weir.rules.internal.text.TextFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weir check}. */
@Command(
    name = "check",
    description = "Run the filter without Kafka, a line at a time.",
    sortOptions = false,
    footer = {"%nExample:", "  echo 'well sh1t' | weir check --explain"})
public final class CheckCommand extends WeirCommand {
  private static final int BATCH_CHARS = 1 << 16;

  @Option(
      names = "--jsonl",
      description =
          "Read a message object a line (text, and optionally lang, scope and user), and write a"
              + " result object a line. Otherwise each text is printed censored.")
  boolean jsonl;

  @Option(
      names = "--explain",
      description = "Say which rule decided, through which disguise, and what saved a match.")
  boolean explain;

  @Mixin FilterOptions filter = new FilterOptions();

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "Lines of text, JSON Lines, or a .csv with a text column. Default: standard input.")
  @Nullable Path path;

  private record Output(ByteArrayOutputStream bytes, List<String> problems) {}

  @Override
  protected int run(Settings settings, Terminal terminal) {
    RuleSet rules = filter.rules(settings, terminal);
    Problems problems = new Problems(terminal);
    try (TextFile file = Inputs.open(path, settings, terminal);
        InOrder<Output> jobs =
            new InOrder<>(
                output -> {
                  terminal.write(output.bytes().toByteArray());
                  output.problems().forEach(problems::report);
                })) {
      MessageFile messages = new MessageFile(file, jsonl);
      for (boolean more = true; more; ) {
        List<Entry> batch = new ArrayList<>();
        boolean flowing = false;
        try {
          more = fill(batch, messages, file);
          flowing = more && file.ready();
        } finally {
          // Whoever is feeding lines by hand gets the answer before the next is read. So does
          // whoever gave good lines before an unreadable one.
          if (flowing) {
            jobs.submit(() -> judge(batch, rules, file, terminal.outIsScreen()));
          } else {
            jobs.finishWith(() -> judge(batch, rules, file, terminal.outIsScreen()));
          }
        }
      }
    }
    return problems.finish();
  }

  /** Reads until the batch is full or the input pauses. Returns false at its end. */
  private static boolean fill(List<Entry> batch, MessageFile messages, TextFile file) {
    int chars = 0;
    do {
      Entry entry = messages.next();
      if (entry == null) {
        return false;
      }
      batch.add(entry);
      chars += entry.content().length() + 1;
    } while (chars < BATCH_CHARS && file.ready());
    return true;
  }

  private Output judge(List<Entry> batch, RuleSet rules, TextFile file, boolean screen) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(2 * BATCH_CHARS);
    List<String> problems = new ArrayList<>();
    Message defaults = filter.defaults();
    try (JsonGenerator json = CheckResult.generator(bytes)) {
      for (Entry entry : batch) {
        try {
          CheckResult result = CheckResult.of(entry.message().or(defaults), rules, explain);
          if (jsonl) {
            result.write(json);
            json.writeRaw('\n');
          } else {
            writeText(result, screen || entry.isJson(), bytes);
          }
        } catch (BadInputException e) {
          problems.add(file.place(entry.line()) + ": " + e.getMessage());
          writeError(e, json);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Output(bytes, problems);
  }

  private void writeText(CheckResult result, boolean escape, ByteArrayOutputStream out) {
    String text = Objects.requireNonNullElse(result.text(), "");
    if (result.verdict().action() == Action.BLOCK) {
      text = "[blocked]";
    }
    out.writeBytes((escape ? Printable.keepingTabs(text) : text).getBytes(UTF_8));
    out.write('\n');
    if (explain) {
      for (String line : Explanation.lines(result)) {
        out.writeBytes(("  " + Printable.line(line) + "\n").getBytes(UTF_8));
      }
    }
  }

  /** A bad line still gets a line, so that results and messages stay in step. */
  private void writeError(BadInputException e, JsonGenerator json) throws IOException {
    if (jsonl) {
      json.writeStartObject();
      json.writeStringField("error", e.getMessage());
      json.writeEndObject();
    } else {
      json.writeRaw("[unreadable]");
    }
    json.writeRaw('\n');
    json.flush();
  }
}
