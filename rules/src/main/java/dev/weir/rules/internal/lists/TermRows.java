package dev.weir.rules.internal.lists;

import dev.weir.rules.internal.table.Row;
import dev.weir.rules.internal.table.Rows;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.TextFile;
import dev.weir.rules.internal.text.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Function;

/** Files of bare terms. A line that starts with {@code #} and a space is a comment. */
final class TermRows {
  private record Line(int number, String text) {}

  private TermRows() {}

  static Rows lines(TextFile file) {
    return rows(content(file), text -> split(text, '\n'));
  }

  static Rows commas(TextFile file) {
    return rows(content(file), text -> split(text, ','));
  }

  /** Splits at a separator that at least half the lines have. */
  static Rows detect(TextFile file) {
    List<Line> lines = content(file);
    for (char separator : new char[] {',', ';', '\t'}) {
      List<Line> several = lines.stream().filter(line -> hasSeveral(line, separator)).toList();
      long separated = lines.stream().filter(line -> line.text().indexOf(separator) > 0).count();
      if (several.size() > 1 && file.hasExtension("csv", "tsv")) {
        throw new BadInputException(
                "the table has no header; add one with a column called term, or give the format"
                    + " commas if every value is a term")
            .at(file.place(several.get(0).number()));
      }
      if (separated > 0 && separated * 2 >= lines.size()) {
        return rows(lines, text -> split(text, separator));
      }
      if (separator == ',' && !several.isEmpty()) {
        throw new BadInputException(
                "this line has a comma and most do not, so it may be one term or several; put it"
                    + " in quotes, or give the format: lines or commas")
            .at(file.place(several.get(0).number()));
      }
    }
    return rows(lines, text -> split(text, ','));
  }

  private static boolean hasSeveral(Line line, char separator) {
    return line.text().indexOf(separator) >= 0 && split(line.text(), separator).size() > 1;
  }

  private static List<Line> content(TextFile file) {
    List<Line> lines = new ArrayList<>();
    for (String line; (line = file.nextLine()) != null; ) {
      String text = Values.trim(line);
      if (!TextFile.isFiller(text) && !(text.startsWith("#") && text.matches("#+(\\s.*)?"))) {
        lines.add(new Line(file.lineNumber(), text));
      }
    }
    return lines;
  }

  private static Rows rows(List<Line> lines, Function<String, List<String>> terms) {
    Queue<Row> rows = new ArrayDeque<>();
    for (Line line : lines) {
      for (String term : terms.apply(line.text())) {
        rows.add(Row.of(line.number(), Map.of("term", term)));
      }
    }
    return rows::poll;
  }

  /** Quotes keep a term together. A quote that is not closed is part of its term. */
  private static List<String> split(String text, char separator) {
    List<String> terms = new ArrayList<>();
    for (int from = 0; from < text.length(); ) {
      int first = from;
      while (first < text.length() && text.charAt(first) == ' ') {
        first++;
      }
      int closing = text.startsWith("\"", first) ? text.indexOf('"', first + 1) : -1;
      int end = text.indexOf(separator, Math.max(first, closing));
      end = end < 0 ? text.length() : end;
      String term = Values.trim(text.substring(from, end));
      if (closing > 0 && term.endsWith("\"")) {
        term = Values.trim(term.substring(1, term.length() - 1));
      }
      if (!term.isEmpty()) {
        terms.add(term);
      }
      from = end + 1;
    }
    return terms;
  }
}
