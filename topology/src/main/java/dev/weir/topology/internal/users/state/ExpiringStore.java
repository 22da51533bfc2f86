package dev.weir.topology.internal.users.state;

import dev.weir.topology.internal.cluster.Topics;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/**
 * One task's RocksDB store, swept a slice at a time for values that have fallen due. The sweep goes
 * on from where it stopped, outpaces the arrival of new keys, and rests while nothing can be due.
 */
public final class ExpiringStore {
  static final int SLICE = 1_000;
  private static final int NEW_KEYS_PER_SLICE = SLICE / 2;

  private final KeyValueStore<byte[], byte[]> store;
  private final BiConsumer<byte[], byte[]> whenDue;
  private byte @Nullable [] resumeAt;
  private int newKeys;

  // No value is due before this, of those that the pass under way has seen or that were put since.
  private long nextDue;

  /** {@code whenDue} is given a key and its value, and has to delete or replace it. */
  public ExpiringStore(KeyValueStore<byte[], byte[]> store, BiConsumer<byte[], byte[]> whenDue) {
    this.store = store;
    this.whenDue = whenDue;
  }

  /** Describes a store with a changelog. */
  public static StoreBuilder<KeyValueStore<byte[], byte[]>> builder(String name) {
    // A change carries the timestamp of the record that caused it, however wrong that is.
    Map<String, String> changelog = new HashMap<>(Topics.ANY_TIMESTAMP);
    return Stores.keyValueStoreBuilder(
            Stores.persistentKeyValueStore(name), Serdes.ByteArray(), Serdes.ByteArray())
        .withLoggingEnabled(changelog);
  }

  public byte @Nullable [] get(byte[] key) {
    return store.get(key);
  }

  public void put(byte[] key, byte[] value) {
    store.put(key, value);
    nextDue = Math.min(nextDue, StoredValue.dueAt(value));
  }

  /** Pays for a key that has just been added, by sweeping now and then. */
  public void grew(long now) {
    if (++newKeys == NEW_KEYS_PER_SLICE) {
      newKeys = 0;
      sweep(now);
    }
  }

  public void delete(byte[] key) {
    store.put(key, null);
  }

  /** Deletes every key that starts with a user's fingerprint. */
  public void deleteAll(Fingerprint user) {
    try (var entries = store.prefixScan(user.bytes(), new ByteArraySerializer())) {
      entries.forEachRemaining(entry -> delete(entry.key));
    }
  }

  /** Looks at one slice, if anything may be due. */
  public void sweep(long now) {
    if (resumeAt == null) {
      if (now < nextDue) {
        return;
      }
      nextDue = Long.MAX_VALUE;
    }
    try (KeyValueIterator<byte[], byte[]> entries = store.range(resumeAt, null)) {
      for (int seen = 0; seen < SLICE && entries.hasNext(); seen++) {
        KeyValue<byte[], byte[]> entry = entries.next();
        long dueAt = StoredValue.dueAt(entry.value);
        if (dueAt <= now) {
          whenDue.accept(entry.key, entry.value);
        } else {
          nextDue = Math.min(nextDue, dueAt);
        }
      }
      resumeAt = entries.hasNext() ? entries.peekNextKey() : null;
    }
  }
}
