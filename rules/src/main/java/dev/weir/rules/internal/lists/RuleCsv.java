package dev.weir.rules.internal.lists;

import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.policy.PolicyFields;
import dev.weir.rules.internal.table.CsvRows;
import dev.weir.rules.internal.table.Row;
import dev.weir.rules.internal.table.Rows;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Json;
import dev.weir.rules.internal.text.Printable;
import dev.weir.rules.internal.text.Spelling;
import dev.weir.rules.internal.text.TextFile;
import dev.weir.rules.internal.text.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Rules as a table: a column for each field, and a policy's fields as JSON in one. */
final class RuleCsv {
  private static final List<String> COLUMNS =
      Stream.of(List.of("id"), RuleEvent.FIELD_NAMES, List.of("policy"))
          .flatMap(List::stream)
          .toList();

  // A spreadsheet runs a cell that starts with one of these signs, unless an apostrophe comes
  // first. One that splits at semicolons or tabs also starts a cell after each of those. Blank
  // values get the apostrophe too, which tells them from absent ones.
  private static final String CELL_START = "(?:^|(?<=[;\\t\\n]))";
  private static final String FORMULA =
      "(?=['\"\\p{Z}\\u200b\\ufeff]*+(?:[=+\\-@\\uff1d\\uff0b\\uff0d\\uff20]|\\z))";
  private static final Pattern UNGUARDED = Pattern.compile(CELL_START + FORMULA);
  private static final Pattern GUARD = Pattern.compile(CELL_START + "'" + FORMULA);

  private static final Map<String, String> FIELD_BY_HEADING = fieldsByHeading();

  private RuleCsv() {}

  private static Map<String, String> fieldsByHeading() {
    Map<String, String> fields = new HashMap<>();
    COLUMNS.forEach(name -> fields.put(Values.heading(name), name));
    PolicyFields.byName().keySet().forEach(name -> fields.put(Values.heading(name), name));
    List.of("terms", "word", "words", "keyword", "keywords", "phrase")
        .forEach(heading -> fields.put(heading, "term"));
    fields.putAll(Map.of("language", "lang", "expires", "expiresAt", "expiry", "expiresAt"));
    return fields;
  }

  /**
   * Opens the table, if the file has a header.
   *
   * @param expected whether the file is known to be a table. If not, one known heading is too
   *     little to go by, since a list of terms may hold the word "term"
   */
  static Optional<Rows> open(TextFile file, boolean expected) {
    boolean opensWithTerm = Values.word(file.peekContent()).equals("term");
    Optional<CsvRows> table = CsvRows.open(file, headings -> isHeader(headings, 2));
    if (table.isEmpty() && (expected || opensWithTerm)) {
      table = CsvRows.open(file, headings -> isHeader(headings, 1));
      if (!expected) {
        file.notice(
            file.lineNumber(), "took \"term\" as a header; if it is a term, put it in quotes");
      }
    }
    return table.map(rows -> fieldsOf(rows, file));
  }

  private static boolean isHeader(List<String> headings, int known) {
    List<String> fields =
        headings.stream().filter(FIELD_BY_HEADING::containsKey).map(FIELD_BY_HEADING::get).toList();
    return fields.size() >= known
        && (fields.contains("term") || (fields.contains("kind") && fields.size() > 1));
  }

  private static Rows fieldsOf(CsvRows table, TextFile file) {
    List<String> fields = new ArrayList<>();
    for (String heading : table.columns()) {
      String field = FIELD_BY_HEADING.get(heading);
      if (field != null && fields.contains(field)) {
        throw new BadInputException("two columns give the " + field + "; rename one")
            .at(file.place(table.headerLine()));
      } else if (field != null) {
        fields.add(field);
      } else if (!heading.isEmpty()) {
        unknownColumn(heading, file, table.headerLine());
      }
    }
    return () -> {
      Row row = table.next();
      try {
        return row == null ? null : Row.of(row.line(), fields(row.fields()));
      } catch (BadInputException e) {
        return Row.broken(row == null ? 0 : row.line(), String.valueOf(e.getMessage()));
      }
    };
  }

  /** A column of notes does no harm, but one misspelt "scope" would spread its rules everywhere. */
  private static void unknownColumn(String heading, TextFile file, int line) {
    String nearest = Spelling.nearest(heading, COLUMNS).orElseThrow();
    int slips = nearest.length() < 5 ? 0 : 2;
    if (Spelling.distance(heading, nearest) <= slips) {
      throw new BadInputException(
              "unknown column " + Printable.quote(heading) + "; did you mean " + nearest + "?")
          .at(file.place(line));
    }
    file.notice(line, "ignored the column " + Printable.quote(heading));
  }

  private static Map<String, Object> fields(Map<String, Object> cells) {
    Map<String, Object> fields = new HashMap<>();
    cells.forEach(
        (heading, cell) -> {
          String field = FIELD_BY_HEADING.get(heading);
          String text = GUARD.matcher(cell.toString()).replaceAll("");
          if ("policy".equals(field)) {
            fields.putAll(Json.object(text));
          } else if (field != null) {
            fields.put(field, text);
          }
        });
    return fields;
  }

  /** Starts with a byte-order mark, without which Excel does not read UTF-8. */
  static String write(Map<String, RuleEvent> rules) {
    StringBuilder out = new StringBuilder().append((char) 0xfeff);
    out.append(String.join(",", COLUMNS)).append("\r\n");
    rules.forEach(
        (id, event) -> {
          if (id.indexOf('\n') >= 0 || id.indexOf('\r') >= 0) {
            throw new BadInputException(
                "the id " + Printable.quote(id) + " has a line break; export as jsonl");
          }
          Map<String, Object> fields = event.fields();
          fields.put("id", id);
          fields.put("kind", Values.name(event.kind()));
          if (!event.policy().isEmpty()) {
            fields.put("policy", Json.write(event.policy()));
          }
          StringJoiner row = new StringJoiner(",", "", "\r\n");
          for (String column : COLUMNS) {
            Object value = fields.get(column);
            row.add(value == null ? "" : cell(value.toString()));
          }
          out.append(row);
        });
    return out.toString();
  }

  private static String cell(String text) {
    String guarded = UNGUARDED.matcher(text).replaceAll("'");
    return '"' + guarded.replace("\"", "\"\"") + '"';
  }
}
