package dev.weir.rules.internal.policy;

import dev.weir.filter.Filter;
import dev.weir.filter.Mask;
import dev.weir.filter.Preset;
import dev.weir.rules.internal.find.Detector;
import dev.weir.rules.internal.find.Domains;
import dev.weir.rules.internal.settings.Key;
import dev.weir.rules.internal.settings.SettingsTable;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import dev.weir.rules.internal.text.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/**
 * Every field of a policy event, each with the setting that gives its value outside all policies.
 * One constant here is all that a new field needs.
 */
public final class PolicyFields {
  /** The settings of this module. */
  public static final SettingsTable TABLE = new SettingsTable();

  private static final Map<String, PolicyField<?>> BY_NAME = new LinkedHashMap<>();

  public static final PolicyField<List<String>> LANGUAGES =
      items(
          "languages",
          "filter.languages",
          "en",
          "Built-in word lists for a message that names no language: codes, `auto` or `none`.",
          PolicyFields::languages,
          PolicyFields::inner);

  public static final PolicyField<Preset> PRESET =
      single(
          "preset",
          TABLE.choice(
              "filter.preset", Preset.DEFAULT, "`default`, `low-latency` or `high-recall`."));

  public static final PolicyField<Mask> MASK =
      single(
          "mask",
          TABLE.add(
              "filter.mask",
              "stars",
              "`stars`, `character:X`, `fixed:TEXT`, `label`, `grawlix`, `keep-first`, `keep-last`"
                  + " or `keep-ends`.",
              MaskStyle::parse));

  public static final PolicyField<ActionTable> ACTIONS =
      items(
          "actions",
          "filter.actions",
          "",
          "Actions by category and severity, such as `sexual=block, *.mild=flag`. Otherwise `mean`"
              + " is flagged and the rest is masked.",
          ActionTable::parse,
          ActionTable::overriddenBy);

  public static final PolicyField<Set<String>> EXEMPT =
      items(
          "exempt",
          "filter.exempt",
          "",
          "Users whose messages always pass.",
          Set::copyOf,
          PolicyFields::union);

  public static final PolicyField<Boolean> SAFE_ONLY =
      single(
          "safeOnly",
          TABLE.flag("filter.safe-only", false, "Block every message that is not a safe phrase."));

  public static final PolicyField<Set<Detector>> DETECT =
      items(
          "detect",
          "filter.detect",
          "",
          "Personal data and links to match: any of `email`, `phone`, `ip`, `card` and `url`.",
          PolicyFields::detectors,
          PolicyFields::inner);

  public static final PolicyField<Domains> ALLOWED_DOMAINS =
      items(
          "allowedDomains",
          "filter.allowed-domains",
          "",
          "Domains, with their subdomains, whose links are not matched.",
          Domains::of,
          Domains::plus);

  public static final PolicyField<Domains> BLOCKED_DOMAINS =
      items(
          "blockedDomains",
          "filter.blocked-domains",
          "",
          "Domains, with their subdomains, whose links are matched even when `url` is not"
              + " detected.",
          Domains::of,
          Domains::plus);

  public static final UserFields USERS = new UserFields();

  private PolicyFields() {}

  /** Returns every field by its name in a policy event. */
  public static Map<String, PolicyField<?>> byName() {
    return Collections.unmodifiableMap(BY_NAME);
  }

  /** Declares a field with one value. An inner scope's value replaces the outer one. */
  static <T> PolicyField<T> single(String name, Key<T> setting) {
    return declare(
        name, setting, value -> setting.parser().apply(text(value)), PolicyFields::inner);
  }

  /** Declares a field that takes an array, an object or comma-separated text. */
  private static <T> PolicyField<T> items(
      String name,
      String settingName,
      String defaultText,
      String description,
      Function<List<String>, T> parser,
      BinaryOperator<T> inherit) {
    Key<T> setting =
        TABLE.add(settingName, defaultText, description, text -> parser.apply(Values.list(text)));
    return declare(name, setting, value -> parser.apply(texts(value)), inherit);
  }

  private static <T> PolicyField<T> declare(
      String name, Key<T> setting, Function<Object, T> reader, BinaryOperator<T> inherit) {
    PolicyField<T> field = new PolicyField<>(BY_NAME.size(), name, setting, reader, inherit);
    BY_NAME.put(name, field);
    return field;
  }

  private static String text(Object value) {
    if (value instanceof Map<?, ?> || value instanceof List<?>) {
      throw new BadInputException("give a single value here, not an array or an object");
    }
    return value.toString();
  }

  /** Returns the items of an array or of comma-separated text, or an object's as {@code k=v}. */
  public static List<String> texts(Object value) {
    List<String> texts = new ArrayList<>();
    if (value instanceof List<?> items) {
      items.forEach(item -> texts.add(Values.trim(text(item))));
    } else if (value instanceof Map<?, ?> entries) {
      entries.forEach((key, item) -> texts.add(key + "=" + text(item)));
    } else {
      texts.addAll(Values.list(value.toString()));
    }
    texts.removeIf(String::isEmpty);
    return texts;
  }

  @SuppressWarnings("UnusedVariable") // The outer value is what this way of inheriting drops.
  private static <T> T inner(T outer, T inner) {
    return inner;
  }

  private static Set<String> union(Set<String> outer, Set<String> inner) {
    Set<String> both = new HashSet<>(outer);
    both.addAll(inner);
    return Collections.unmodifiableSet(both);
  }

  private static List<String> languages(List<String> typed) {
    List<String> codes = new ArrayList<>();
    for (String item : typed) {
      String code = Values.word(item).split("[-_]", -1)[0];
      if (!code.equals("auto")
          && !code.equals("none")
          && !Filter.builtInLanguages().contains(code)) {
        throw new BadInputException(
            "there is no word list for %s; use auto, none or any of %s"
                .formatted(Printable.quote(item), String.join(", ", Filter.builtInLanguages())));
      }
      codes.add(code);
    }
    if (codes.isEmpty() || (codes.contains("none") && codes.size() > 1)) {
      throw new BadInputException("give language codes or auto, or else none on its own");
    }
    return List.copyOf(codes);
  }

  private static Set<Detector> detectors(List<String> names) {
    Set<Detector> detectors = EnumSet.noneOf(Detector.class);
    for (String name : names) {
      if (!Values.word(name).equals("none")) {
        detectors.add(Values.choice(name, Detector.class));
      }
    }
    return Collections.unmodifiableSet(detectors);
  }
}
