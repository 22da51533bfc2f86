package dev.weir.local.borders;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What packages may not use, although the poms' borders leave it on their class path. */
class ImportsTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "::",
      textBlock =
          """
          # ICU is there only while the tables are generated.
          core-filter :: (?!.*internal.build).* :: (?!java\\.|dev.weir.filter|org.jspecify).*|.*internal.build
          rules       :: .*                     :: dev.weir.filter.internal.*
          topology    :: .*                     :: dev.weir.filter.internal.*
          app         :: .*                     :: dev.weir.filter.internal.*|org.apache.avro.*
          local       :: .*                     :: dev.weir.filter.internal.*
          # Reading a record knows nothing of the topology around it.
          topology    :: .*internal.format      :: org.apache.kafka.streams.*
          """)
  void aPackageKeepsWithinItsBorder(String module, String packages, String banned) {
    List<String[]> uses = uses(module).stream().filter(use -> use[0].matches(packages)).toList();

    assertThat(uses).isNotEmpty();
    assertThat(uses).filteredOn(use -> use[2].matches(banned)).isEmpty();
  }

  /** Returns the words of each line like {@code PACKAGE -> PACKAGE ARCHIVE}. */
  private static List<String[]> uses(String module) {
    StringWriter report = new StringWriter();
    PrintWriter out = new PrintWriter(report, true);
    int status =
        ToolProvider.findFirst("jdeps")
            .orElseThrow()
            .run(out, out, "-verbose:package", "../" + module + "/target/classes");
    assertThat(status).as(report.toString()).isZero();
    return report
        .toString()
        .lines()
        .map(line -> line.strip().split("\\s+"))
        .filter(words -> words[0].startsWith("dev.weir."))
        .toList();
  }
}
