package dev.weir.benchmarks.filter;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the benchmarks read: the user's files, and text made to be slow. */
public final class Texts {
  /** Carries the files' names to JMH's forks. */
  static final String FILES = "weir.benchmark.files";

  /** Each is repeated to fill the text. */
  static final Map<String, String> HOSTILE =
      new TreeMap<>(
          Map.of(
              "one letter", "a",
              "stars", "*",
              "spaced letters", "s h i f u c a s b i t c d i ",
              "combining marks", "\u0301\u0316\u0334\u0302",
              "near-misses", "fuch shix bitcx motherfu asshol niggx cunx ",
              "leet", "a$!1|5@3",
              "starred words", "f*x s**x b***x ",
              "a repetitive term", "aeio"));

  private Texts() {}

  static String[] messages() throws IOException {
    return messages(System.getProperty(FILES).split(File.pathSeparator, -1));
  }

  /** Reads a message from each line: the {@code text} field of JSON Lines, or else the line. */
  public static String[] messages(String... files) throws IOException {
    ObjectMapper json = new ObjectMapper();
    List<String> messages = new ArrayList<>();
    for (String file : files) {
      for (String line : Files.readAllLines(Path.of(file))) {
        messages.add(file.endsWith(".jsonl") ? json.readTree(line).path("text").asText() : line);
      }
    }
    return messages.toArray(String[]::new);
  }

  static String hostile(String kind, int bytes) {
    String unit = HOSTILE.getOrDefault(kind, kind);
    return "e" + unit.repeat(bytes / size(unit));
  }

  public static int size(String... messages) {
    int bytes = 0;
    for (String message : messages) {
      bytes += message.getBytes(UTF_8).length;
    }
    return bytes;
  }
}
