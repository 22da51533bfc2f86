package dev.weir.app.internal.eval;

import static dev.weir.rules.internal.text.Printable.quote;

import dev.weir.app.internal.check.Message;
import dev.weir.rules.internal.table.CsvRows;
import dev.weir.rules.internal.table.JsonRows;
import dev.weir.rules.internal.table.Row;
import dev.weir.rules.internal.table.Rows;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.TextFile;
import dev.weir.rules.internal.text.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to find a message and its label in the rows of a file. */
final class LabelledFile {
  private static final List<String> TEXT_NAMES =
      List.of("message", "comment", "commenttext", "tweet", "content", "body", "sentence");
  private static final List<String> LABEL_NAMES =
      List.of(
          "label",
          "class",
          "target",
          "toxic",
          "offensive",
          "obscene",
          "profane",
          "abusive",
          "flagged",
          "isbad",
          "istoxic",
          "isoffensive",
          "isprofane",
          "isabusive");
  private static final Set<String> BAD =
      Set.of(
          "true",
          "1",
          "yes",
          "y",
          "bad",
          "toxic",
          "offensive",
          "obscene",
          "profane",
          "abusive",
          "hate",
          "hateful",
          "spam");
  private static final Set<String> CLEAN =
      Set.of(
          "false",
          "0",
          "no",
          "n",
          "clean",
          "good",
          "ok",
          "safe",
          "normal",
          "neutral",
          "neither",
          "none",
          "ham",
          "nontoxic",
          "nottoxic",
          "nonoffensive",
          "notoffensive");

  record Example(int line, Message message, boolean bad) {}

  @Option(
      names = "--text-column",
      paramLabel = "NAME",
      description = "The column or field with the text. Default: text, or a usual name for it.")
  @Nullable String textColumn;

  @Option(
      names = "--label-column",
      paramLabel = "NAME",
      description = "The column or field with the label. Default: bad, or a usual name for it.")
  @Nullable String labelColumn;

  @Option(
      names = "--bad",
      paramLabel = "LABEL",
      split = ",",
      description =
          "The labels that mean bad; all others mean clean. Default: true, 1, yes and the like.")
  List<String> badLabels = new ArrayList<>();

  private boolean isTable;
  private String text = "";
  private String label = "";

  Rows open(TextFile file) {
    if (JsonRows.recognises(file)) {
      return JsonRows.open(file);
    }
    isTable = true;
    CsvRows table =
        CsvRows.open(file, headings -> !texts(headings).isEmpty() && !labels(headings).isEmpty())
            .orElseThrow(
                () ->
                    new BadInputException(
                        file.name()
                            + " has no header with a text and a label column; call them text and"
                            + " bad, or name them with --text-column and --label-column"));
    chooseColumns(table.columns(), file.place(table.headerLine()));
    return table;
  }

  /** Settles the columns by the first row that can be read, if a header has not. */
  void lookAt(Row row, TextFile file) {
    if (text.isEmpty() && !row.isBroken()) {
      chooseColumns(byHeading(row).keySet(), file.place(row.line()));
    }
  }

  private void chooseColumns(Collection<String> headings, String place) {
    try {
      text = only(texts(headings), "text", "--text-column");
      label = only(labels(headings), "label", "--label-column");
    } catch (BadInputException e) {
      throw e.at(place);
    }
  }

  private List<String> texts(Collection<String> headings) {
    return candidates(headings, textColumn, "text", TEXT_NAMES);
  }

  private List<String> labels(Collection<String> headings) {
    return candidates(headings, labelColumn, "bad", LABEL_NAMES);
  }

  private static List<String> candidates(
      Collection<String> headings, @Nullable String chosen, String standard, List<String> usual) {
    String wanted = chosen == null ? standard : Values.heading(chosen);
    if (headings.contains(wanted)) {
      return List.of(wanted);
    }
    return chosen != null ? List.of() : usual.stream().filter(headings::contains).toList();
  }

  private static String only(List<String> candidates, String what, String option) {
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    String found =
        candidates.isEmpty()
            ? "no field has"
            : "any of " + String.join(", ", candidates) + " may be";
    throw new BadInputException(found + " the " + what + "; name it with " + option);
  }

  /** Reads a row, or throws {@link BadInputException}. */
  Example example(Row row) {
    Map<String, String> fields = byHeading(row);
    String value = fields.get(label);
    if (value == null || (!isTable && !fields.containsKey(text))) {
      throw new BadInputException("the row has no " + (value == null ? label : text));
    }
    Message message =
        new Message(
            fields.getOrDefault(text, ""),
            fields.getOrDefault("lang", fields.get("language")),
            fields.get("scope"),
            fields.get("user"));
    return new Example(row.line(), message, isBad(value));
  }

  private static Map<String, String> byHeading(Row row) {
    Map<String, String> fields = new HashMap<>();
    row.fields().forEach((name, value) -> fields.put(Values.heading(name), value.toString()));
    return fields;
  }

  private boolean isBad(String value) {
    String word = plain(value);
    if (!badLabels.isEmpty()) {
      return badLabels.stream().anyMatch(bad -> plain(bad).equals(word));
    }
    if (!BAD.contains(word) && !CLEAN.contains(word)) {
      throw new BadInputException(
          "the label " + quote(value) + " may mean bad or clean; list the bad labels with --bad");
    }
    return BAD.contains(word);
  }

  /** Makes {@code 1.0} the same as {@code 1}, and {@code Non-toxic} as {@code nontoxic}. */
  private static String plain(String label) {
    return Values.word(label).replaceAll("(?<=\\d)[.,]0+$|(?<=\\p{L})[ _-]", "");
  }
}
