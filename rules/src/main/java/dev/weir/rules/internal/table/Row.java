package dev.weir.rules.internal.table;

import dev.weir.rules.internal.text.BadInputException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One row of a file, or the reason why it could not be read. */
public final class Row {
  private final int line;
  private final Map<String, Object> fields;
  private final @Nullable String problem;

  private Row(int line, Map<String, Object> fields, @Nullable String problem) {
    this.line = line;
    this.fields = fields;
    this.problem = problem;
  }

  public static Row of(int line, Map<String, Object> fields) {
    return new Row(line, fields, null);
  }

  public static Row broken(int line, String problem) {
    return new Row(line, Map.of(), problem);
  }

  /** Returns the line on which the row starts. */
  public int line() {
    return line;
  }

  public boolean isBroken() {
    return problem != null;
  }

  /** Returns the fields, or throws {@link BadInputException} if the row is broken. */
  public Map<String, Object> fields() {
    if (problem != null) {
      throw new BadInputException(problem);
    }
    return fields;
  }
}
