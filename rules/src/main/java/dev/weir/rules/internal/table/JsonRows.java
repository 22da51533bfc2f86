package dev.weir.rules.internal.table;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Json;
import dev.weir.rules.internal.text.TextFile;
import dev.weir.rules.internal.text.Values;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** JSON objects: one a line, or in an array, or spread over several lines each. */
public final class JsonRows implements Rows {
  private final TextFile file;
  private final JsonParser parser;
  private final int linesBefore;
  private boolean failed;

  private JsonRows(TextFile file) throws IOException {
    this.file = file;
    linesBefore = file.lineNumber();
    parser =
        Json.FACTORY
            .rebuild()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build()
            .createParser(file.remainder());
  }

  /** Returns whether the file's first content looks like JSON. */
  public static boolean recognises(TextFile file) {
    return file.hasExtension("json", "jsonl", "ndjson")
        || file.peekContent().matches("(?s)\\[?\\s*\\{\\s*(\".*)?|\\[\\s*]?");
  }

  public static Rows open(TextFile file) {
    while (file.peekContent().startsWith("//")) {
      file.nextLine();
    }
    String first = file.peekContent();
    // Read a line at a time where possible, so that each bad line can be reported.
    if (!first.startsWith("[") && !first.matches("(?s)\\{|.*[,{\\[]")) {
      return () -> nextLine(file);
    }
    try {
      return new JsonRows(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static @Nullable Row nextLine(TextFile file) {
    for (String line; (line = file.nextLine()) != null; ) {
      if (!TextFile.isFiller(line)) {
        try {
          return Row.of(file.lineNumber(), Json.object(Values.trim(line)));
        } catch (BadInputException e) {
          return Row.broken(file.lineNumber(), String.valueOf(e.getMessage()));
        }
      }
    }
    return null;
  }

  @Override
  public @Nullable Row next() {
    try {
      return failed ? null : read();
    } catch (JsonProcessingException e) {
      return fail(Json.failure(e));
    } catch (BadInputException e) {
      return fail(e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private @Nullable Row read() throws IOException {
    JsonToken token = parser.nextToken();
    while (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
      token = parser.nextToken();
    }
    if (token == null) {
      return null;
    }
    int line = linesBefore + parser.currentTokenLocation().getLineNr();
    return token == JsonToken.START_OBJECT
        ? Row.of(line, Json.object(parser))
        : Row.broken(line, "not a JSON object; write {\"name\": \"value\"}");
  }

  private Row fail(BadInputException e) {
    failed = true;
    return Row.broken(file.lineNumber(), String.valueOf(e.getMessage()));
  }
}
