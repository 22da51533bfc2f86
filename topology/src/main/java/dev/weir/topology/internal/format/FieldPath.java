package dev.weir.topology.internal.format;

import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import dev.weir.rules.internal.text.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Where a field lies in a message, such as {@code post.parts.text}. An array on the way stands for
 * each of its items.
 */
public record FieldPath(List<String> names, boolean optional) {
  private static final Pattern DOT = Pattern.compile("(?<!\\\\)\\.");

  /** Reads a path. A final {@code ?} makes it optional, and {@code \.} is a dot within a name. */
  public static FieldPath parse(String text) {
    boolean optional = text.endsWith("?");
    List<String> names = new ArrayList<>();
    for (String part : DOT.split(optional ? text.substring(0, text.length() - 1) : text, -1)) {
      String name = part.endsWith("[]") ? part.substring(0, part.length() - 2) : part;
      if (name.isEmpty() || name.contains("[")) {
        throw new BadInputException(
            Printable.quote(text) + " is not a path such as text, post.body or parts.text?");
      }
      names.add(name.replace("\\.", "."));
    }
    return new FieldPath(List.copyOf(names), optional);
  }

  /** Reads the comma-separated paths of the text fields. */
  public static List<FieldPath> parseAll(String text) {
    List<FieldPath> paths = Values.list(text).stream().map(FieldPath::parse).toList();
    // One bit of a long stands for each.
    if (paths.isEmpty() || paths.size() > Long.SIZE) {
      throw new BadInputException("name from 1 to " + Long.SIZE + " text fields");
    }
    if (paths.stream().map(FieldPath::names).distinct().count() < paths.size()) {
      throw new BadInputException("a field is named twice");
    }
    return paths;
  }

  @Override
  public String toString() {
    return String.join(".", names);
  }
}
