package dev.weir.local.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Keeps a second process out of a data directory. */
final class DirectoryLock implements AutoCloseable {
  private final FileChannel file;

  private DirectoryLock(FileChannel file) {
    this.file = file;
  }

  /** Creates {@code directory} if need be, and takes the lock called {@code name} in it. */
  static DirectoryLock take(Path directory, String name) {
    DirectoryLock lock;
    try {
      Files.createDirectories(directory);
      Path path = directory.resolve(name + ".lock");
      lock =
          new DirectoryLock(
              FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE));
    } catch (IOException e) {
      throw new LocalStartException(
          "cannot write to " + directory + " (" + e + "); choose another place with --data", e);
    }
    if (!lock.tryLock()) {
      lock.close();
      throw new LocalStartException(
          directory + " is in use by another Weir; stop it, or choose another with --data", null);
    }
    return lock;
  }

  private boolean tryLock() {
    try {
      return file.tryLock() != null;
    } catch (IOException | OverlappingFileLockException e) {
      return false;
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
