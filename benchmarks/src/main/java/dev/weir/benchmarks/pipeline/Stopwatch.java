package dev.weir.benchmarks.pipeline;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.streams.KafkaStreams;

/** Measures one round from inside the contender's process. */
final class Stopwatch {
  private static final int MOST_SECONDS = 600;
  private static final double MIB = 1 << 20;

  private record Clocks(long wall, long thread, long process) {
    static Clocks now() {
      return new Clocks(
          System.nanoTime(),
          ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime(),
          ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime());
    }
  }

  private final int messages;
  private final CountDownLatch done = new CountDownLatch(1);

  // Written by the one stream thread, and read after the latch.
  private int count;
  private Clocks start = Clocks.now();
  private Clocks end = start;

  Stopwatch(int messages) {
    this.messages = messages;
  }

  /** Counts a message. */
  void tick() {
    if (++count == 1) {
      start = Clocks.now();
    } else if (count == messages) {
      end = Clocks.now();
      done.countDown();
    }
  }

  Figures await(KafkaStreams streams) throws InterruptedException, IOException {
    long cache = 0;
    for (int second = 0; !done.await(1, TimeUnit.SECONDS); second++) {
      if (second > MOST_SECONDS || !streams.state().isRunningOrRebalancing()) {
        throw new IllegalStateException("the contender did not get through the messages");
      }
      cache = Math.max(cache, cacheUsage(streams));
    }
    System.gc();
    int timed = messages - 1;
    double seconds = (end.wall() - start.wall()) / 1e9;
    return new Figures(
        seconds,
        timed / seconds,
        (end.thread() - start.thread()) / 1e3 / timed,
        (end.process() - start.process()) / 1e3 / timed,
        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / MIB,
        peakResidentBytes() / MIB,
        cache / MIB);
  }

  /** Every store reports the one shared cache. */
  private static long cacheUsage(KafkaStreams streams) {
    return streams.metrics().values().stream()
        .filter(metric -> metric.metricName().name().equals("block-cache-usage"))
        .mapToLong(metric -> ((Number) metric.metricValue()).longValue())
        .max()
        .orElse(0);
  }

  private static long peakResidentBytes() throws IOException {
    Path status = Path.of("/proc/self/status");
    Matcher peak =
        Pattern.compile("VmHWM:\\s*(\\d+)")
            .matcher(Files.exists(status) ? Files.readString(status) : "");
    return peak.find() ? Long.parseLong(peak.group(1)) << 10 : 0;
  }
}
