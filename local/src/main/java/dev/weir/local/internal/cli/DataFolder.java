package dev.weir.local.internal.cli;

import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Where the embedded broker, the registry and the pipeline keep their data. */
public record DataFolder(Path path) {
  private static final String VERSION_FILE = "weir-data-version";
  private static final String VERSION = "1";

  /** Opens the folder, making it if need be. */
  static DataFolder open(Path path) {
    Path version = path.resolve(VERSION_FILE);
    try {
      if (!Files.exists(version)) {
        Files.createDirectories(path);
        Files.writeString(version, VERSION + "\n");
      }
    } catch (IOException e) {
      throw new BadInputException(
          "cannot keep data in %s (%s); choose another folder with --data"
              .formatted(path, TextFile.cause(e)),
          e);
    }
    if (!TextFile.read(version).equals(VERSION)) {
      throw new BadInputException(
          path + " was written by a later Weir; upgrade, or choose another folder with --data");
    }
    return new DataFolder(path);
  }

  public static DataFolder temporary() {
    try {
      return open(Files.createTempDirectory("weir-"));
    } catch (IOException e) {
      throw new BadInputException("cannot make a temporary folder: " + TextFile.cause(e), e);
    }
  }

  public Path broker() {
    return path.resolve("broker");
  }

  Path registry() {
    return path.resolve("registry");
  }

  public Path state() {
    return path.resolve("state");
  }

  /** Writes a configuration file with which the other commands reach this broker and registry. */
  Path writeClientConfig(List<String> lines) {
    try {
      return Files.write(path.resolve("client.properties"), lines);
    } catch (IOException e) {
      throw new BadInputException("cannot write in " + path + ": " + TextFile.cause(e), e);
    }
  }

  public void delete() {
    try (Stream<Path> files = Files.walk(path)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new BadInputException("cannot remove " + path + ": " + TextFile.cause(e), e);
    }
  }
}
