package dev.weir.topology.internal.users;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import dev.weir.topology.internal.users.state.Fingerprint;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/** Reads the same bytes as a sanction and as an offence. */
class UserEventFuzzTest {
  static Stream<byte[]> seeds() {
    return Stream.of(
        new Sanction("ann", Sanction.Kind.MUTE, "why", 1_000, 60_000, 1).toJson(),
        "{\"kind\": \"trust\", \"reason\": 7}".getBytes(UTF_8),
        written(new Offence("ann", "room", 2, 1_000, 42)));
  }

  @MethodSource("seeds")
  @FuzzTest
  void anEventIsRefusedInOneLineOrElseCanBeWrittenAgain(byte[] value) {
    Sanction sanction;
    try {
      sanction = Sanction.parse("ann", value, 5);
    } catch (BadInputException e) {
      assertEquals(Printable.line(e.getMessage()), e.getMessage());
      asOffence(value);
      return;
    }
    assertEquals(sanction.until(), Sanction.parse("ann", sanction.toJson(), 6).until());
    assertEquals(sanction.from(), Sanction.parse("ann", sanction.toJson(), 6).from());
  }

  private static void asOffence(byte[] value) {
    Offence offence;
    try {
      offence = Offence.parse(value);
    } catch (BadInputException e) {
      return;
    }
    assertEquals(offence.user(), Offence.parse(written(offence)).user());
  }

  private static byte[] written(Offence offence) {
    return offence.toRecord(Fingerprint.of(offence.user()), 0).value();
  }
}
