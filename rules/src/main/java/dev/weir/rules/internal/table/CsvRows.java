package dev.weir.rules.internal.table;

import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import dev.weir.rules.internal.text.TextFile;
import dev.weir.rules.internal.text.Values;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * A table with a header, separated by commas, semicolons, tabs or bars. A row's fields are its
 * cells that are not empty, under their {@linkplain Values#heading headings}.
 */
public final class CsvRows implements Rows {
  private static final String SEPARATORS = ",;\t|";
  private static final int HEADER_WITHIN = 20;

  private final List<String> columns;
  private final int headerLine;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private boolean failed;

  private CsvRows(TextFile file, List<String> columns, char separator) {
    this.columns = columns;
    headerLine = file.lineNumber();
    Set<String> seen = new HashSet<>();
    for (String column : columns) {
      if (!column.isEmpty() && !seen.add(column)) {
        throw new BadInputException(
                "two columns are called " + Printable.quote(column) + "; rename one")
            .at(file.place(headerLine));
      }
    }
    try {
      parser = format(separator).parse(file.remainder());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    records = parser.iterator();
  }

  /** Finds the first line whose headings pass {@code isHeader}. Reads nothing if none does. */
  public static Optional<CsvRows> open(TextFile file, Predicate<List<String>> isHeader) {
    List<String> head = file.peek(HEADER_WITHIN);
    for (int i = 0; i < head.size(); i++) {
      char separator = separator(head.get(i));
      List<String> columns = new ArrayList<>();
      for (String cell : head.get(i).split("[" + separator + "]", -1)) {
        columns.add(Values.heading(cell));
      }
      if (isHeader.test(columns)) {
        for (int skipped = 0; skipped <= i; skipped++) {
          file.nextLine();
        }
        if (!head.subList(0, i).stream().allMatch(TextFile::isFiller)) {
          file.notice(file.lineNumber(), "took this as the header, and skipped what is above it");
        }
        return Optional.of(new CsvRows(file, columns, separator));
      }
    }
    return Optional.empty();
  }

  private static char separator(String header) {
    char best = ',';
    long most = 0;
    for (int i = 0; i < SEPARATORS.length(); i++) {
      char candidate = SEPARATORS.charAt(i);
      long count = header.chars().filter(c -> c == candidate).count();
      if (count > most) {
        best = candidate;
        most = count;
      }
    }
    return best;
  }

  private static CSVFormat format(char separator) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  /** Returns the headings; that of a column without one is empty. */
  public List<String> columns() {
    return columns;
  }

  public int headerLine() {
    return headerLine;
  }

  @Override
  public @Nullable Row next() {
    while (!failed) {
      int line = headerLine + (int) parser.getCurrentLineNumber() + 1;
      try {
        if (!records.hasNext()) {
          return null;
        }
      } catch (UncheckedIOException e) {
        failed = true;
        return Row.broken(
            line,
            "a quoted value does not end properly; close it, and write a quote inside it twice");
      }
      List<String> cells = records.next().toList();
      if (!cells.stream().allMatch(cell -> Values.trim(cell).isEmpty())) {
        return row(line, cells);
      }
    }
    return null;
  }

  private Row row(int line, List<String> cells) {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < cells.size(); i++) {
      if (Values.trim(cells.get(i)).isEmpty()) {
        continue;
      }
      if (i >= columns.size()) {
        return Row.broken(
            line,
            "the row has more values than the header has columns; put quotes around a value that"
                + " holds the separator");
      }
      if (!columns.get(i).isEmpty()) {
        fields.put(columns.get(i), cells.get(i));
      }
    }
    return Row.of(line, fields);
  }
}
