package dev.weir.app.internal.check;

import dev.weir.rules.internal.table.CsvRows;
import dev.weir.rules.internal.table.Row;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Json;
import dev.weir.rules.internal.text.TextFile;
import dev.weir.rules.internal.text.Values;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A file of messages: a text a line, a JSON object a line, or a table with a text column. */
public final class MessageFile {
  /**
   * One message, not yet parsed, so that the parsing can be shared among threads.
   *
   * @param problem why a table's row could not be read, if it could not
   */
  public record Entry(int line, String content, boolean isJson, @Nullable String problem) {
    /** Returns the message, or throws {@link BadInputException}. */
    public Message message() {
      return isJson ? Message.parse(checked()) : new Message(content, null, null, null);
    }

    /** Returns the content, or throws {@link BadInputException} if the row is broken. */
    public String checked() {
      if (problem != null) {
        throw new BadInputException(problem);
      }
      return content;
    }
  }

  private final TextFile file;
  private final boolean json;
  private final @Nullable CsvRows table;

  /**
   * Goes by the file's extension. With none that it knows, {@code json} says what the lines are.
   */
  public MessageFile(TextFile file, boolean json) {
    this.file = file;
    this.json = json || file.hasExtension("jsonl", "ndjson");
    this.table = file.hasExtension("csv", "tsv") ? table(file) : null;
  }

  /** Takes the lines for JSON if the first one starts like an object. */
  public static MessageFile detect(TextFile file) {
    return new MessageFile(file, file.hasExtension("json") || looksLikeJson(file.peekContent()));
  }

  public static boolean looksLikeJson(String line) {
    return line.matches("(?s)\\{\\s*\".*");
  }

  private static CsvRows table(TextFile file) {
    return CsvRows.open(file, headings -> headings.contains("text"))
        .orElseThrow(
            () ->
                new BadInputException(
                    file.name() + " has no header; add one with a column called text"));
  }

  /** Returns the next message, or null after the last. Blank lines count only in plain text. */
  public @Nullable Entry next() {
    if (table != null) {
      Row row = table.next();
      return row == null ? null : entry(row);
    }
    for (String line; (line = file.nextLine()) != null; ) {
      if (!json) {
        return new Entry(file.lineNumber(), line, false, null);
      }
      if (!TextFile.isFiller(line)) {
        return jsonEntry(Values.trim(line));
      }
    }
    return null;
  }

  private Entry jsonEntry(String line) {
    if (file.lineNumber() == 1 && (line.equals("[") || line.equals("{"))) {
      throw new BadInputException(
          file.name()
              + " spreads its JSON over several lines; give one object a line, as jq -c does");
    }
    return new Entry(file.lineNumber(), line, true, null);
  }

  private static Entry entry(Row row) {
    try {
      Map<String, Object> fields = new LinkedHashMap<>(Map.of("text", ""));
      fields.putAll(row.fields());
      return new Entry(row.line(), Json.write(fields), true, null);
    } catch (BadInputException e) {
      return new Entry(row.line(), "", true, e.getMessage());
    }
  }
}
