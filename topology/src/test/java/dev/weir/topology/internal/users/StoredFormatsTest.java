package dev.weir.topology.internal.users;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.topology.internal.format.Message;
import dev.weir.topology.internal.users.state.Activity;
import dev.weir.topology.internal.users.state.Fingerprint;
import dev.weir.topology.internal.users.state.Reputation;
import dev.weir.topology.internal.users.text.Likeness;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Opens what the first release stored. These samples never change; a new format adds its own. */
class StoredFormatsTest {
  private static final long T = Instant.parse("2030-01-01T00:00:00Z").toEpochMilli();

  private final Properties samples = new Properties();

  @BeforeEach
  void load() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/stored/users-format-1.properties")) {
      samples.load(in);
    }
  }

  private byte[] hex(String name) {
    return HexFormat.of().parseHex(samples.getProperty(name));
  }

  @Test
  void limits() {
    assertThat(Fingerprint.of("ann").in("room")).isEqualTo(hex("limits.key"));
    Activity activity = Activity.read(hex("limits.value"));
    assertThat(activity.debtAt(T + 400)).isEqualTo(600);
    byte[] print = Likeness.of(List.of(new Message.Text("text", "hello there", 0, 0)));
    assertThat(activity.waitToRepeat(print, T + 400, 30_000, 0)).isEqualTo(29_600);
  }

  @Test
  void reputation() {
    Reputation reputation = Reputation.read(hex("reputation.value"));
    assertThat(reputation.suspicionAt(T + 600_000)).isEqualTo(10);
    assertThat(reputation.addReporter(42)).isFalse();
    assertThat(reputation.issued())
        .isEqualTo(new Reputation.Issued("ann", Sanction.Kind.MUTE, T + 600_000));
  }

  @Test
  void events() {
    assertThat(Offence.parse(hex("offence"))).isEqualTo(new Offence("ann", "room", 2, T, 42L));
    Sanctions sanctions = new Sanctions();
    for (String key : samples.stringPropertyNames()) {
      if (key.contains("/")) {
        sanctions.accept(key.getBytes(UTF_8), samples.getProperty(key).getBytes(UTF_8), T);
      }
    }
    assertThat(sanctions.inForce("ann", T + 2_000))
        .isEqualTo(new Sanction("ann", Sanction.Kind.SAFE_ONLY, "why", T + 1_000, T + 60_000, T));
    assertThat(sanctions.forgottenAt(Fingerprint.of("ann"))).isEqualTo(T);
  }

  @Test
  void aLaterFormatIsRefused() {
    byte[] later = hex("limits.value");
    later[0] = 2;
    assertThatThrownBy(() -> Activity.read(later)).hasMessageContaining("upgrade Weir");
  }
}
