package dev.weir.rules.internal.find;

import dev.weir.filter.Finder;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds links, and judges each by the host that a browser would go to. Where an allowed and a
 * blocked domain both cover a host, the longer decides, and blocked wins a tie.
 */
final class Links implements Finder {
  private static final String NAME = PersonalData.LETTER + "0-9\\uff10-\\uff19\\p{Cf}";
  private static final String LABEL = "[" + NAME + "][" + NAME + "-]{0,62}+";
  private static final String DOTS = ".\\u3002\\uff0e";
  private static final Pattern HOST =
      Pattern.compile(
          "(?i:https?|ftp)://(?:[^\\s/?#\\\\]{0,256}@)?"
              + ("(?<linked>\\[[0-9a-fA-F:]{2,45}]|[" + NAME + DOTS + "%_-]++)")
              + ("|(?<!["
                  + NAME
                  + "])(?<bare>"
                  + LABEL
                  + "(?:["
                  + DOTS
                  + "]"
                  + LABEL
                  + "){1,16}+)"));

  /** Without a scheme, www or a path, only these endings tell a link from a missing space. */
  private static final Set<String> COMMON_ENDINGS =
      Set.of(
          "com", "net", "org", "info", "biz", "edu", "gov", "io", "gg", "co", "tv", "ly", "xyz",
          "app", "dev", "ru", "cn", "uk", "de", "fr", "nl", "br", "jp", "kr", "eu", "ca", "au",
          "tk", "cc");

  private static final String TRAILING = ".,;:!?'\")]}*_~|";

  private final Domains allowed;
  private final Domains blocked;
  private final boolean findsBlocked;

  private Links(Domains allowed, Domains blocked, boolean findsBlocked) {
    this.allowed = allowed;
    this.blocked = blocked;
    this.findsBlocked = findsBlocked;
  }

  /** Finds links to domains that are on neither list. */
  static Finder unlisted(Domains allowed, Domains blocked) {
    return new Links(allowed, blocked, false);
  }

  /** Finds links to blocked domains, and bare mentions of them. */
  static Finder blocked(Domains allowed, Domains blocked) {
    return new Links(allowed, blocked, true);
  }

  @Override
  public void find(CharSequence text, Spans spans) {
    if (!mayHoldLink(text)) {
      return;
    }
    Matcher link = HOST.matcher(text);
    for (int from = 0; link.find(from); ) {
      // After a link that may stay, its path is searched too: it may redirect to one that may not.
      from = link.end();
      if (isWanted(link, text)) {
        int end = end(text, link.start(), link.end());
        spans.add(link.start(), end);
        from = Math.max(from, end);
      }
    }
  }

  private static boolean mayHoldLink(CharSequence text) {
    for (int i = 0; i < text.length() - 1; i++) {
      char c = text.charAt(i);
      if ((c == '.' || c == '/' || c == 0x3002 || c == 0xff0e) && text.charAt(i + 1) != ' ') {
        return true;
      }
    }
    return false;
  }

  private boolean isWanted(Matcher link, CharSequence text) {
    String linked = link.group("linked");
    String host = Domains.canonical(linked == null ? link.group("bare") : decoded(linked));
    int blockedBy = blocked.cover(host);
    int allowedBy = allowed.cover(host);
    if (findsBlocked) {
      return blockedBy > 0 && blockedBy >= allowedBy;
    }
    return blockedBy == 0 && allowedBy == 0 && (linked != null || readsAsLink(host, link, text));
  }

  private static String decoded(String host) {
    try {
      return URLDecoder.decode(host, StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      return host;
    }
  }

  private static boolean readsAsLink(String host, Matcher link, CharSequence text) {
    char before = link.start() == 0 ? ' ' : text.charAt(link.start() - 1);
    char after = link.end() == text.length() ? ' ' : text.charAt(link.end());
    String ending = host.substring(host.lastIndexOf('.') + 1);
    return before != '@'
        && after != '@'
        && (host.startsWith("www.")
            || COMMON_ENDINGS.contains(ending)
            || (after == '/' && before != '/' && ending.matches("[a-z]{2,24}")));
  }

  /** Takes in the port and path, but not the sentence's punctuation after them. */
  private static int end(CharSequence text, int start, int hostEnd) {
    int end = hostEnd;
    if (end < text.length() && "/?#:".indexOf(text.charAt(end)) >= 0) {
      while (end < text.length() && isInPath(text.charAt(end))) {
        end++;
      }
    }
    while (end > start + 1 && TRAILING.indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    return end;
  }

  private static boolean isInPath(char c) {
    return c > ' ' && c < 0x2000 && c != 0xa0 && c != '<' && c != '>' && c != '"';
  }
}
