package dev.weir.rules.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;

/** A file in memory, and what its reader had to say about it. */
public record SavedFile(TextFile file, List<String> notices) {
  public static SavedFile of(String name, byte[] bytes) {
    List<String> notices = new ArrayList<>();
    return new SavedFile(
        TextFile.of(name, new ByteArrayInputStream(bytes), null, notices::add), notices);
  }

  public static SavedFile of(String name, String text) {
    return of(name, text.getBytes(UTF_8));
  }
}
