package dev.weir.topology.internal.cluster;

import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.topology.internal.PipelineSettings;
import dev.weir.topology.internal.users.Users;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The pipeline's topics, checked against each other.
 *
 * @param inputs empty if there is a pattern
 * @param users null if per-user moderation is off
 */
public record TopicNames(
    List<String> inputs,
    @Nullable Pattern inputPattern,
    String censored,
    String flagged,
    String deadLetters,
    String rules,
    @Nullable ForUsers users) {

  /** The topics of per-user moderation. Kafka Streams creates the changelogs. */
  public record ForUsers(
      String reports,
      String sanctions,
      String offences,
      String limitsChangelog,
      String reputationChangelog) {
    static ForUsers of(Settings settings) {
      String application = KafkaClients.applicationId(settings);
      return new ForUsers(
          settings.get(PipelineSettings.REPORTS_TOPIC),
          settings.get(PipelineSettings.SANCTIONS_TOPIC),
          settings.get(PipelineSettings.OFFENCES_TOPIC),
          application + "-" + Users.LIMITS_STORE + "-changelog",
          application + "-" + Users.REPUTATION_STORE + "-changelog");
    }
  }

  /** Throws {@link BadInputException} if Weir would read what it writes, or mix two outputs. */
  public static TopicNames of(Settings settings) {
    Pattern pattern = settings.get(PipelineSettings.INPUT_PATTERN).orElse(null);
    List<String> inputs = settings.get(PipelineSettings.INPUT_TOPICS);
    if (pattern == null
        ? inputs.isEmpty()
        : settings.isSet(PipelineSettings.INPUT_TOPICS) && !inputs.isEmpty()) {
      throw new BadInputException("set one of input.topics and input.pattern");
    }
    TopicNames names =
        new TopicNames(
            pattern == null ? inputs : List.of(),
            pattern,
            settings.get(PipelineSettings.CENSORED_TOPIC),
            settings.get(PipelineSettings.FLAGGED_TOPIC),
            settings.get(PipelineSettings.DEAD_LETTER_TOPIC),
            settings.get(PipelineSettings.RULES_TOPIC),
            PipelineSettings.followsUsers(settings) ? ForUsers.of(settings) : null);
    names.checkApart();
    for (String topic : settings.get(PipelineSettings.TEXT_TOPICS)) {
      if (!names.isInput(topic)) {
        throw new BadInputException(
            "input.text-topics: " + topic + " is not an input; add it to input.topics");
      }
    }
    return names;
  }

  private void checkApart() {
    Set<String> seen = new HashSet<>();
    List<String> own = new ArrayList<>(List.of(censored, flagged, deadLetters, rules));
    if (users != null) {
      Collections.addAll(
          own,
          users.reports(),
          users.sanctions(),
          users.offences(),
          users.limitsChangelog(),
          users.reputationChangelog());
    }
    for (String topic : own) {
      if (isInput(topic)) {
        throw new BadInputException(
            "Weir would moderate its own topic %s; change %s"
                .formatted(topic, inputPattern == null ? "input.topics" : "input.pattern"));
      }
      if (!seen.add(topic)) {
        throw new BadInputException("two topics. settings name " + topic + "; give each its own");
      }
    }
  }

  public boolean isInput(String topic) {
    return inputPattern == null ? inputs.contains(topic) : inputPattern.matcher(topic).matches();
  }
}
