package dev.weir.rules.internal.find;

import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import dev.weir.rules.internal.text.Values;
import java.net.IDN;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Domain names, each standing for its subdomains too. */
public record Domains(Set<String> names) {
  private static final int MAX_LENGTH = 254;

  /** Reads names as people paste them: {@code example.com}, {@code https://example.com/}. */
  public static Domains of(List<String> typed) {
    Set<String> names = new HashSet<>();
    for (String item : typed) {
      String name = canonical(Values.word(item).replaceAll("^https?://|^\\*?\\.|[./]$", ""));
      if (!name.matches("[a-z0-9_-][a-z0-9_.-]{0,252}")) {
        throw new BadInputException(
            Printable.quote(item) + " is not a domain such as example.com; leave out any path");
      }
      names.add(name);
    }
    return new Domains(Set.copyOf(names));
  }

  public Domains plus(Domains other) {
    Set<String> both = new HashSet<>(names);
    both.addAll(other.names);
    return new Domains(Set.copyOf(both));
  }

  /** Returns the length of the longest name that covers a canonical {@code host}, or 0. */
  int cover(String host) {
    // No name is longer than this, and a made-up host can be as long as its message.
    int from = host.length() > MAX_LENGTH ? host.indexOf('.', host.length() - MAX_LENGTH) + 1 : 0;
    do {
      if (names.contains(host.substring(from))) {
        return host.length() - from;
      }
      from = host.indexOf('.', from) + 1;
    } while (from > 0);
    return 0;
  }

  /** Returns the name that a browser would look up. */
  static String canonical(String host) {
    int end = host.length();
    while (end > 0 && host.charAt(end - 1) == '.') {
      end--;
    }
    String name = host.substring(0, end).toLowerCase(Locale.ROOT);
    try {
      return name.length() > MAX_LENGTH ? name : IDN.toASCII(name, IDN.ALLOW_UNASSIGNED);
    } catch (IllegalArgumentException e) {
      return name;
    }
  }
}
