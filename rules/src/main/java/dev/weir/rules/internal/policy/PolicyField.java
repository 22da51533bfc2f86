package dev.weir.rules.internal.policy;

import dev.weir.rules.internal.settings.Key;
import dev.weir.rules.internal.text.BadInputException;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/**
 * Something that a policy event can set for a scope. Its setting gives the value that holds where
 * no policy says otherwise. Declare it in {@link PolicyFields}.
 */
public final class PolicyField<T> {
  private final int index;
  private final String name;
  private final Key<T> setting;
  private final Function<Object, T> reader;

  /** Lays an inner value over an outer one. Associative. */
  private final BinaryOperator<T> inherit;

  PolicyField(
      int index,
      String name,
      Key<T> setting,
      Function<Object, T> reader,
      BinaryOperator<T> inherit) {
    this.index = index;
    this.name = name;
    this.setting = setting;
    this.reader = reader;
    this.inherit = inherit;
  }

  /** Returns the field's name in a policy event. */
  public String name() {
    return name;
  }

  public Key<T> setting() {
    return setting;
  }

  /** Reads a JSON value, or the text that the setting would take. */
  public T read(Object value) {
    try {
      return reader.apply(value);
    } catch (BadInputException e) {
      throw e.at(name);
    }
  }

  int index() {
    return index;
  }

  /** Returns the value for a scope that inherits {@code outer} and says these, weakest first. */
  T over(T outer, List<Object> values) {
    return values.isEmpty() ? outer : inherit.apply(outer, combine(values));
  }

  /** In halves: one by one, a list that comes as an event for each item takes quadratic time. */
  private T combine(List<Object> values) {
    int half = values.size() / 2;
    return half == 0
        ? read(values.get(0))
        : inherit.apply(
            combine(values.subList(0, half)), combine(values.subList(half, values.size())));
  }
}
