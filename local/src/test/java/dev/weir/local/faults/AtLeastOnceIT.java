package dev.weir.local.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.local.faults.Checker.Kind;
import dev.weir.local.faults.Checker.Problem;
import dev.weir.local.faults.Site.Instance;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The weaker guarantee, which also shows the checker finding real repeats. */
@EnabledIfSystemProperty(named = "weir.faults", matches = "true")
class AtLeastOnceIT {
  @Test
  void aKillRepeatsMessagesAndLosesNone() throws Exception {
    // With so long between commits, a kill is sure to find work that is not committed.
    Map<String, String> settings =
        Map.of("guarantee", "at-least-once", "kafka.commit.interval.ms", "3600000");
    try (Site site = new Site(settings)) {
      Instance victim = site.start("a");
      site.start("b");
      site.traffic.flow(site.newSchema());
      site.awaitAllAtWork();
      site.check();

      assertThat(site.end(victim, "KILL")).isEqualTo(137);
      site.awaitSoleOwner(site.instances.get(0));

      assertThat(site.finish()).map(Problem::kind).containsOnly(Kind.DOUBLED);
    }
  }
}
