package dev.weir.topology.internal.users.state;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.IndexType;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.WriteBufferManager;

/**
 * Puts the blocks, indexes, filters and write buffers of every RocksDB store in the process under
 * one budget. Left alone, each store of each task would take about 100 MiB.
 */
public final class SharedMemory implements RocksDBConfigSetter {
  private static final String BUDGET = "weir.users.memory";
  private static final double SHARE_FOR_INDEXES = 0.2;
  private static final double SHARE_FOR_BUFFER_FILTER = 0.02;

  // The default cuts the cache into shards too small to keep an index.
  private static final int SHARD_BITS = 3;

  // What RocksDB was measured to take beside its cache: code, compactions and the allocator's
  // slack.
  private static final long UNCACHED = 40 << 20;

  private record Pool(Cache cache, WriteBufferManager writeBuffers) {
    /** Write buffers are charged to the cache, and may take half of it. */
    static Pool of(long bytes) {
      Cache cache = new LRUCache(bytes, SHARD_BITS, false, SHARE_FOR_INDEXES);
      return new Pool(cache, new WriteBufferManager(bytes / 2, cache));
    }
  }

  // Stores come and go with rebalances, so a pool lasts as long as the process.
  private static final Map<Long, Pool> POOLS = new ConcurrentHashMap<>();

  /** Returns the Streams properties that switch this on. */
  public static Map<String, String> properties(long bytes) {
    return Map.of(
        StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG,
        SharedMemory.class.getName(),
        BUDGET,
        String.valueOf(bytes));
  }

  @Override
  public void setConfig(String store, Options options, Map<String, Object> streamsConfig) {
    long bytes = Long.parseLong(String.valueOf(streamsConfig.get(BUDGET)));
    Pool pool = POOLS.computeIfAbsent(bytes - UNCACHED, Pool::of);
    BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
    table.setBlockCache(pool.cache());
    table.setCacheIndexAndFilterBlocks(true);
    table.setCacheIndexAndFilterBlocksWithHighPriority(true);
    // Whole, a large file's filter would push everything else out of the cache at each look-up.
    table.setIndexType(IndexType.kTwoLevelIndexSearch);
    table.setPartitionFilters(true);
    table.setPinTopLevelIndexAndFilter(true);
    options.setTableFormatConfig(table);
    options.setWriteBufferManager(pool.writeBuffers());
    // Many look-ups are for a user who is not there. Streams gives neither the write buffers nor
    // the largest files a Bloom filter, so each would search them all.
    options.setOptimizeFiltersForHits(false);
    options.setMemtableWholeKeyFiltering(true);
    options.setMemtablePrefixBloomSizeRatio(SHARE_FOR_BUFFER_FILTER);
  }

  @Override
  public void close(String store, Options options) {
    // Nothing belongs to one store alone.
  }
}
