package dev.weir.rules.internal.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that a user saved. */
public final class TextFile {
  private TextFile() {}

  /** Returns the whole of a small file. */
  public static String read(Path path) {
    try {
      return Files.readString(path);
    } catch (IOException e) {
      throw new BadInputException("cannot read " + path, e);
    }
  }
}
