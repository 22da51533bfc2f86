package dev.weir.topology.internal.users;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.topology.internal.users.state.Fingerprint;

/** Makes any user's name fit to be part of a record's key. */
public final class UserIds {
  private static final int MAX_LENGTH = 256;

  private UserIds() {}

  /** Returns the name itself, unless it is very long or would not survive UTF-8. */
  public static String of(String name) {
    if (name.length() > MAX_LENGTH) {
      return "sha256:" + Fingerprint.of(name);
    }
    for (int i = 0; i < name.length(); i++) {
      if (Character.isSurrogate(name.charAt(i))) {
        return new String(name.getBytes(UTF_8), UTF_8);
      }
    }
    return name;
  }
}
