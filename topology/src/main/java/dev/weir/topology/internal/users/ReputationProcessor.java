package dev.weir.topology.internal.users;

import dev.weir.rules.internal.policy.PolicyFields;
import dev.weir.rules.internal.policy.ScopePolicy;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.topology.internal.users.state.ExpiringStore;
import dev.weir.topology.internal.users.state.Fingerprint;
import dev.weir.topology.internal.users.state.Reputation;
import java.time.Duration;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Adds up each user's offences, issues automatic sanctions, and takes them off when they end. */
final class ReputationProcessor extends ContextualProcessor<byte[], byte[], byte[], byte[]> {
  private static final Logger LOG = LoggerFactory.getLogger(ReputationProcessor.class);

  private final Users.Shared shared;
  private final Sanctions sanctions;

  @SuppressWarnings("NullAway.Init") // Streams calls init first.
  private ExpiringStore store;

  ReputationProcessor(Users.Shared shared) {
    this.shared = shared;
    sanctions = shared.sanctions();
  }

  @Override
  public void init(ProcessorContext<byte[], byte[]> context) {
    super.init(context);
    store = new ExpiringStore(context.getStateStore(Users.REPUTATION_STORE), this::whenDue);
    Housekeeping.schedule(context, store, sanctions, this::erase);
    // Every task hears of every erasure, so one is enough to take the old ones off the topic.
    if (context.taskId().partition() == 0) {
      context.schedule(
          Duration.ofMinutes(1), PunctuationType.WALL_CLOCK_TIME, this::dropOldErasures);
    }
    shared.rules().awaitLoaded();
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    try {
      if (record.value() != null) {
        count(Offence.parse(record.value()));
      }
    } catch (BadInputException e) {
      LOG.warn(
          "Skipped a record of the offences topic, to which only Weir should write: {}",
          e.getMessage());
    }
  }

  private void count(Offence offence) {
    Fingerprint user = Fingerprint.of(offence.user());
    long forgottenAt = sanctions.forgottenAt(user);
    Sanction decision = sanctions.decision(offence.user());
    long time = offence.time();
    if (time <= forgottenAt
        || (decision != null && (time <= decision.from() || Sanctions.overrules(decision, time)))) {
      return;
    }
    byte[] stored = store.get(user.bytes());
    Reputation reputation = stored == null ? null : Reputation.read(stored);
    if (reputation == null || reputation.predates(forgottenAt)) {
      withdrawSanction(reputation);
      reputation = Reputation.startingAfter(forgottenAt);
    }
    reputation.follow(decision);
    Reputation.Issued issued = reputation.issued();
    Sanction.Kind serving =
        issued != null && time < issued.until() ? issued.kind() : Sanction.Kind.UNMUTE;
    // Messages that were already on their way when the mute began do not lengthen it.

    if (serving == Sanction.Kind.MUTE
        || (offence.isReport() && !reputation.addReporter(offence.reporter()))) {
      return;
    }
    long now = context().currentSystemTimeMs();
    ScopePolicy policy = shared.rules().current().scope(offence.scope()).policy();
    reputation.add(offence.points(), time, PolicyFields.USERS.halfLife.in(policy));
    escalate(offence, reputation, serving, policy);
    reputation.setExpiresAt(now + shared.idleMillis());
    store.put(user.bytes(), reputation.toBytes());
    if (stored == null) {
      store.grew(now);
    }
  }

  private void escalate(
      Offence offence, Reputation reputation, Sanction.Kind serving, ScopePolicy policy) {
    long from = reputation.time();
    double suspicion = reputation.suspicionAt(from);
    Ladder.Rung rung = Ladder.reached(suspicion, policy);
    if (rung == null || rung.kind().compareTo(serving) <= 0) {
      return;
    }
    long until = from + rung.lasts().in(policy).toMillis();
    // In a backlog, a sanction may be over before it is known.
    if (until > context().currentSystemTimeMs()) {
      String reason =
          "suspicion reached %d after %s"
              .formatted(Math.round(suspicion), offence.isReport() ? "a report" : "a message");
      Sanction sanction =
          new Sanction(offence.user(), rung.kind(), reason, from, until, reputation.decisionAt());
      publish(Sanctions.automaticKey(offence.user()), sanction.toJson());
      reputation.setIssued(new Reputation.Issued(offence.user(), rung.kind(), until));
      shared.observer().sanctioned(sanction);
    }
  }

  private void whenDue(byte[] key, byte[] value) {
    Reputation reputation = Reputation.read(value);
    withdrawSanction(reputation);
    if (reputation.expiresAt() <= context().currentSystemTimeMs()) {
      store.delete(key);
    } else {
      store.put(key, reputation.toBytes());
    }
  }

  private void erase(Sanctions.Erasure erasure) {
    byte[] stored = store.get(erasure.user().bytes());
    Reputation reputation = stored == null ? null : Reputation.read(stored);
    if (reputation != null && reputation.predates(erasure.at())) {
      withdrawSanction(reputation);
      store.delete(erasure.user().bytes());
    }
  }

  /** By then, whatever an erasure was meant for has expired anyway. */
  private void dropOldErasures(long now) {
    for (Sanctions.Erasure erasure : sanctions.erasuresAfter(0)) {
      if (erasure.at() < now - shared.idleMillis()) {
        publish(Sanctions.forgetKey(erasure.user()), null);
      }
    }
  }

  private void withdrawSanction(@Nullable Reputation reputation) {
    Reputation.Issued issued = reputation == null ? null : reputation.issued();
    if (reputation != null && issued != null) {
      publish(Sanctions.automaticKey(issued.user()), null);
      reputation.setIssued(null);
    }
  }

  private void publish(byte[] key, byte @Nullable [] value) {
    context().forward(new Record<>(key, value, context().currentSystemTimeMs()));
  }
}
