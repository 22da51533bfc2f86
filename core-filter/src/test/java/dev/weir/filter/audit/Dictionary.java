package dev.weir.filter.audit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.stream.Stream;

/** A word list from a Debian package. Debian has none for Finnish or Klingon. */
record Dictionary(String language, String debianPackage, String file, Charset unlessUtf8) {
  static final List<Dictionary> ALL =
      List.of(
          plain("en", "wamerican", "american-english"),
          plain("en", "wbritish", "british-english"),
          hunspell("ar", "hunspell-ar", "ar"),
          hunspell("cs", "hunspell-cs", "cs_CZ"),
          plain("da", "wdanish", "danish"),
          plain("de", "wngerman", "ngerman"),
          plain("eo", "wesperanto", "esperanto"),
          plain("es", "wspanish", "spanish"),
          hunspell("fa", "myspell-fa", "fa"),
          plain("fr", "wfrench", "french"),
          hunspell("hi", "hunspell-hi", "hi_IN"),
          hunspell("hu", "hunspell-hu", "hu_HU"),
          plain("it", "witalian", "italian"),
          new Dictionary("ja", "skkdic", "/usr/share/skk/SKK-JISYO.L", Charset.forName("EUC-JP")),
          hunspell("ko", "hunspell-ko", "ko"),
          plain("nl", "wdutch", "dutch"),
          plain("no", "wnorwegian", "bokmaal"),
          plain("pl", "wpolish", "polish"),
          plain("pt", "wbrazilian", "brazilian"),
          plain("pt", "wportuguese", "portuguese"),
          hunspell("ru", "hunspell-ru", "ru_RU"),
          plain("sv", "wswedish", "swedish"),
          hunspell("th", "hunspell-th", "th_TH"),
          hunspell("tr", "hunspell-tr", "tr_TR"),
          new Dictionary(
              "zh", "python3-jieba", "/usr/lib/python3/dist-packages/jieba/dict.txt", UTF_8));

  /** The commonest 4,000 English words. */
  static final Dictionary COMMON_ENGLISH = plain("en", "scowl", "scowl/english-words.10");

  private static Dictionary plain(String language, String debianPackage, String name) {
    return new Dictionary(language, debianPackage, "/usr/share/dict/" + name, ISO_8859_1);
  }

  private static Dictionary hunspell(String language, String debianPackage, String name) {
    return new Dictionary(language, debianPackage, "/usr/share/hunspell/" + name + ".dic", UTF_8);
  }

  Stream<String> words() throws IOException {
    if (!Files.exists(Path.of(file))) {
      throw new IOException(file + " is missing; run: apt-get install " + debianPackage);
    }
    byte[] bytes = Files.readAllBytes(Path.of(file));
    String content;
    try {
      content = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      content = new String(bytes, unlessUtf8);
    }
    return Normalizer.normalize(content, Normalizer.Form.NFC)
        .lines()
        .flatMap(this::wordsOf)
        .filter(word -> !word.isEmpty() && !word.endsWith("'s"));
  }

  /** A line is a word and its flags; in the Japanese list, a reading and the ways to write it. */
  private Stream<String> wordsOf(String line) {
    Stream<String> entries =
        language.equals("ja") ? Stream.of(line.split("/", -1)) : Stream.of(line);
    return entries.map(Dictionary::firstField);
  }

  private static String firstField(String entry) {
    int end = 0;
    while (end < entry.length() && "/ \t;".indexOf(entry.charAt(end)) < 0) {
      end++;
    }
    return entry.substring(0, end);
  }
}
