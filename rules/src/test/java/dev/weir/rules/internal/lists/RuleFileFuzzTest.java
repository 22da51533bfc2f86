package dev.weir.rules.internal.lists;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.event.StoredEvents;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import dev.weir.rules.internal.text.SavedFile;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.provider.MethodSource;

/** An input's first byte picks the file's name and the format that is given, if one is. */
class RuleFileFuzzTest {
  private static final List<String> NAMES = List.of("list.txt", "list.csv", "list.json");
  private static final ListFormat[] FORMATS = Arrays.copyOf(ListFormat.values(), 16);
  private static final byte TOLD_FROM_THE_CONTENT = 15;

  static List<byte[]> seeds() {
    List<String> texts =
        List.of(
            "# animals\r\nwalrus\r\n\"well, well\"\r\ncafé*\r\n",
            "```\nwalrus, *plum*, sour grapes,\n```",
            "Our list\nWord;Expires At;Severity;Notes\n\"a;\"\"b\";2030-01-01 10:00Z;Mild;x\n",
            "// ours\n[{\"id\": \"a\", \"term\": \"é\"},\n /* x */ {\"kind\": \"safe\", \"term\": \"gg\"},]",
            """
            [{"name": "n", "trigger_type": 1, "enabled": true, "exempt_roles": ["1"],
              "actions": [{"type": 1}], "trigger_metadata":
              {"keyword_filter": ["a*"], "regex_patterns": ["(?-i)b+"], "allow_list": ["c"]}}]""",
            "{\"id\": \"a\\r\\n```\\n\\ud800\", \"term\": \"a\"}",
            "{\"id\": \"\\u00a0\", \"term\": \"a\"}",
            "{\"id\": [7], \"term\": \"a\"}",
            "{\"kind\": \"regex\", \"term\": \"a\\r\", \"replacement\": \"\\r\"}",
            "{\"term\": \"a\", \"replacement\": \"\\u200b\"}",
            "{\"term\": \"a\", \"replacement\": \" \\t\"}",
            RuleExport.write(StoredEvents.byId(StoredEvents.lines()), ListFormat.CSV, Map.of()),
            String.join("\n", StoredEvents.lines()));
    List<byte[]> seeds = new ArrayList<>();
    for (String text : texts) {
      seeds.add(seed(text, UTF_8));
    }
    for (Charset charset : List.of(UTF_16, UTF_16LE, Charset.forName("windows-1252"))) {
      seeds.add(seed(texts.get(0), charset));
    }
    seeds.add(seed("\ufeff" + texts.get(2), Charset.forName("UTF-32LE")));
    return seeds;
  }

  private static byte[] seed(String text, Charset charset) {
    byte[] bytes = text.getBytes(charset);
    return ByteBuffer.allocate(1 + bytes.length).put(TOLD_FROM_THE_CONTENT).put(bytes).array();
  }

  @MethodSource("seeds")
  @FuzzTest
  void aFileIsRefusedInPlainLinesOrElseItsRulesSurviveAnExport(byte[] input) {
    if (input.length == 0) {
      return;
    }
    String name = NAMES.get((input[0] >> 4 & 15) % NAMES.size());
    SavedFile saved = SavedFile.of(name, Arrays.copyOfRange(input, 1, input.length));
    List<String> said = saved.notices();
    Map<String, RuleEvent> rules = Map.of();
    try {
      rules = RuleFile.read(saved.file(), FORMATS[input[0] & 15], Map.of());
    } catch (BadInputException e) {
      said.add(e.getMessage());
    } catch (BadRowsException e) {
      said.addAll(e.problems());
    }
    said.forEach(line -> assertEquals(Printable.line(line), line));

    assertSurvive(rules, ListFormat.JSONL);
    if (rules.keySet().stream().noneMatch(id -> id.contains("\n") || id.contains("\r"))) {
      assertSurvive(rules, ListFormat.CSV);
    }
  }

  private static void assertSurvive(Map<String, RuleEvent> rules, ListFormat format) {
    SavedFile exported = SavedFile.of("export", RuleExport.write(rules, format, Map.of()));
    assertEquals(rules, RuleFile.read(exported.file(), null, Map.of()), format.name());
  }
}
