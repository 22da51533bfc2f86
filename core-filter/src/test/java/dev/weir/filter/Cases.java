package dev.weir.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;

/** What the tables of cases share. */
final class Cases {
  private Cases() {}

  /**
   * Starts a filter with no built-in list and these block terms; {@code !term} is an allow term.
   */
  static Filter.Builder blocking(String... terms) {
    return with(
        Arrays.stream(terms)
            .map(term -> term.startsWith("!") ? Rule.allow(term.substring(1)) : Rule.block(term))
            .toArray(Rule[]::new));
  }

  static Filter.Builder with(Rule... rules) {
    return Filter.builder().languages("none").add(Arrays.asList(rules));
  }

  /** A null {@code masked} means that the text passes untouched. */
  static void assertMasks(Filter.Builder builder, String text, String masked) {
    Filter filter = builder.build();
    assertThat(filter.mask(text)).isEqualTo(masked == null ? text : masked);
    assertThat(filter.flags(text)).isEqualTo(masked != null);
  }
}
