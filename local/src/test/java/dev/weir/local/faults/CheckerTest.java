package dev.weir.local.faults;

import static dev.weir.local.faults.Due.Topic.CENSORED;
import static dev.weir.local.faults.Due.Topic.DEAD_LETTERS;
import static dev.weir.local.faults.Due.Topic.FLAGGED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.local.faults.Checker.Kind;
import dev.weir.local.faults.Checker.Problem;
import dev.weir.local.faults.Due.Fate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckerTest {
  private final List<Due> inputs =
      List.of(
          new Due(0, "a", Fate.PASSED, UTF_8.encode("hello")),
          new Due(1, "a", Fate.MASKED, UTF_8.encode("****")),
          new Due(2, "b", Fate.PASSED, UTF_8.encode("hi")),
          new Due(3, "b", Fate.BLOCKED, null),
          new Due(4, "b", Fate.DEAD, UTF_8.encode("{")));
  private final List<Seen> outputs =
      new ArrayList<>(
          List.of(
              new Seen(0, CENSORED, "a", UTF_8.encode("hello"), "pass"),
              new Seen(1, CENSORED, "a", UTF_8.encode("****"), "mask"),
              new Seen(2, CENSORED, "b", UTF_8.encode("hi"), "pass"),
              new Seen(1, FLAGGED, "a", null, "mask"),
              new Seen(3, FLAGGED, "b", null, "block"),
              new Seen(4, DEAD_LETTERS, "b", UTF_8.encode("{"), null)));

  private void assertFinds(Kind kind, Seen culprit) {
    assertThat(Checker.problems(inputs, outputs))
        .containsExactly(new Problem(kind, culprit.number(), culprit.topic()));
  }

  private void assertFindsInPlaceOf(int index, Kind kind, Seen culprit) {
    outputs.set(index, culprit);
    assertFinds(kind, culprit);
  }

  @Test
  void differentKeysMayComeInAnyOrder() {
    assertThat(Checker.problems(inputs, outputs)).isEmpty();
    Collections.swap(outputs, 1, 2);
    assertThat(Checker.problems(inputs, outputs)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void aDroppedRecordIsFound(int index) {
    assertFinds(Kind.MISSING, outputs.remove(index));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void aDoubledRecordIsFound(int index) {
    outputs.add(outputs.get(index));
    assertFinds(Kind.DOUBLED, outputs.get(index));
  }

  @Test
  void aKeyOutOfOrderIsFound() {
    Collections.swap(outputs, 0, 1);
    assertFinds(Kind.REORDERED, outputs.get(1));
  }

  @Test
  void anUncensoredWordIsFound() {
    assertFindsInPlaceOf(1, Kind.ALTERED, new Seen(1, CENSORED, "a", UTF_8.encode("shit"), "mask"));
  }

  @Test
  void aChangedKeyIsFound() {
    assertFindsInPlaceOf(2, Kind.ALTERED, new Seen(2, CENSORED, null, UTF_8.encode("hi"), "pass"));
  }

  @Test
  void anEventWithTheWrongActionIsFound() {
    assertFindsInPlaceOf(4, Kind.ALTERED, new Seen(3, FLAGGED, "b", null, "mask"));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5})
  void deliveringWhatWasBlockedOrDeadOrNeverSentIsFound(int number) {
    Seen leak = new Seen(number, CENSORED, "b", UTF_8.encode("{"), "pass");
    outputs.add(leak);
    assertFinds(Kind.MISPLACED, leak);
  }
}
