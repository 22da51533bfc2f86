package dev.weir.filter.internal.pack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackFileTest {
  @Test
  void bracesSetsAndContinuationsExpand() {
    PackFile file =
        PackFile.parse(
            "x.txt", "@s: _ s\n[profane mild]\nseal{@s},\n  {sea |}ot{ter|{a|o}}\na, b ; each\n");

    assertThat(file.lines())
        .extracting(PackFile.Line::spellings)
        .containsExactly(
            List.of("seal", "seals", "sea otter", "sea ota", "sea oto", "otter", "ota", "oto"),
            List.of("a"),
            List.of("b"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      value = {
        "seal{s → never closed",
        "seal|s → outside braces",
        "seal{@none} → @none",
        "seal, , otter → empty",
        "seal ; amied → amied",
        "[profane] → severity",
        "comon: a → comon"
      })
  void aMistakeIsReportedWithItsLine(String line, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PackFile.parse("x.txt", "[profane mild]\n" + line))
        .withMessageContainingAll("x.txt, line 2", cause);
  }
}
