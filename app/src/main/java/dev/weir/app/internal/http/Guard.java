package dev.weir.app.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.rules.internal.settings.Settings;
import java.security.MessageDigest;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpStatus;

/** Decides who is let in. There are no cookies, so a browser adds no credentials by itself. */
final class Guard {
  // Nobody can point these at another machine, as the owner of a DNS name can.
  private static final Pattern FIXED_HOST =
      Pattern.compile("localhost|\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]");
  private static final String BEARER = "Bearer ";

  private final boolean onLoopback;
  private final Optional<String> token;
  private final List<String> hosts;

  Guard(Settings settings, boolean onLoopback) {
    this.onLoopback = onLoopback;
    token = settings.get(HttpSettings.TOKEN);
    hosts = settings.get(HttpSettings.HOSTS);
  }

  /** Returns whether nothing but the open routes is served. */
  boolean isShut() {
    return !onLoopback && token.isEmpty();
  }

  /** Throws unless the route is on and no other site is behind the request. */
  void admit(Route route, HttpFields headers) {
    if (route.access() != Route.Access.OPEN && isShut()) {
      throw forbidden("this is off, since Weir listens beyond loopback; set http.token");
    }
    String host = value(headers, "Host");
    String origin = value(headers, "Origin");
    String site = value(headers, "Sec-Fetch-Site");
    boolean browser =
        !origin.isEmpty() || !site.isEmpty() || value(headers, "User-Agent").startsWith("mozilla/");
    // Off loopback, scrapers and services come by names that nobody should have to list.
    if ((onLoopback || browser) && !isKnown(withoutPort(host))) {
      throw forbidden("Weir does not know this host name; add it to http.hosts");
    }
    boolean followsLink =
        route.access() != Route.Access.PRIVATE
            && value(headers, "Sec-Fetch-Dest").equals("document");
    if ((!origin.isEmpty() && !isOwn(origin, host)) || (site.endsWith("-site") && !followsLink)) {
      throw forbidden("pages of other sites may not call Weir; call it from your server");
    }
  }

  /** Returns whether the request has the token, if it needs one. */
  boolean authorises(Route route, HttpFields headers) {
    if (route.access() == Route.Access.OPEN || token.isEmpty()) {
      return true;
    }
    String given = Objects.requireNonNullElse(headers.get("Authorization"), "");
    return given.regionMatches(true, 0, BEARER, 0, BEARER.length())
        && MessageDigest.isEqual(
            given.substring(BEARER.length()).strip().getBytes(UTF_8), token.get().getBytes(UTF_8));
  }

  private boolean isKnown(String name) {
    return name.isEmpty() || FIXED_HOST.matcher(name).matches() || hosts.contains(name);
  }

  /** A proxy may have replaced the Host header, so a listed name counts too. */
  private boolean isOwn(String origin, String host) {
    String authority = origin.replaceFirst("^https?://", "");
    return authority.equals(host) || hosts.contains(authority);
  }

  private static String withoutPort(String authority) {
    return authority.replaceFirst(":\\d*$", "");
  }

  private static String value(HttpFields headers, String name) {
    return Objects.requireNonNullElse(headers.get(name), "").toLowerCase(Locale.ROOT);
  }

  private static Refusal forbidden(String message) {
    return new Refusal(HttpStatus.FORBIDDEN_403, message);
  }
}
