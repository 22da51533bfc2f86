package dev.weir.rules.internal.lists;

import java.util.List;

/** A file with rows that cannot be used. None of the file has been. */
public final class BadRowsException extends RuntimeException {
  private final List<String> problems;

  public BadRowsException(String file, List<String> problems) {
    super(
        problems.size() == 1
            ? problems.get(0) + " (none of the file was used)"
            : "%s has %d bad rows, so none of it was used".formatted(file, problems.size()));
    this.problems = List.copyOf(problems);
  }

  /** Returns a line for each bad row, which names the row's line and the cause. */
  public List<String> problems() {
    return problems;
  }
}
