package dev.weir.filter.internal.build;

import com.ibm.icu.util.VersionInfo;
import dev.weir.filter.internal.pack.Languages;
import dev.weir.filter.internal.pack.Pack;
import dev.weir.filter.internal.text.Alphabet;
import dev.weir.filter.internal.text.Binary;
import dev.weir.filter.internal.text.UnicodeTables;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;

/** Writes the Unicode tables and the compiled packs, so that no user waits for either. */
public final class Precompiler {
  private Precompiler() {}

  /** Takes the folder of compiled classes, which must be on the class path. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]).resolve(Binary.FOLDER);
    Path tables = folder.resolve(UnicodeTables.RESOURCE);
    // The tables take seconds to work out, and change only with ICU or the code that writes them.
    Path stamp = Path.of(args[0]).resolveSibling("unicode.stamp");
    String inputs = inputs(folder);
    if (!Files.exists(tables) || !Files.exists(stamp) || !Files.readString(stamp).equals(inputs)) {
      write(tables, UnicodeTablesWriter::write);
      Files.writeString(stamp, inputs);
    }
    for (String code : Languages.CODES) {
      Pack pack = Pack.compile(code, Alphabet.STANDARD);
      Pack ready = code.equals("en") ? pack.withGate(SampleText.english()) : pack;
      write(folder.resolve(Pack.compiledName(code)), ready::write);
    }
  }

  private static String inputs(Path folder) throws IOException {
    CRC32 checksum = new CRC32();
    for (String name : List.of("build/CharacterFolder", "build/UnicodeTablesWriter", "text/Cell")) {
      checksum.update(Files.readAllBytes(folder.resolve("internal/" + name + ".class")));
    }
    return VersionInfo.ICU_VERSION + " " + checksum.getValue();
  }

  private static void write(Path file, Content content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    content.write(new DataOutputStream(bytes));
    Files.write(file, bytes.toByteArray());
  }

  private interface Content {
    void write(DataOutputStream out) throws IOException;
  }
}
