package dev.weir.filter.internal.text;

/** The scripts that tell built-in languages apart, as bits. */
public final class Scripts {
  public static final int LATIN = 1;
  public static final int CYRILLIC = 1 << 1;
  public static final int ARABIC = 1 << 2;
  public static final int DEVANAGARI = 1 << 3;
  public static final int THAI = 1 << 4;
  public static final int HANGUL = 1 << 5;
  public static final int KANA = 1 << 6;
  public static final int HAN = 1 << 7;

  private Scripts() {}

  /** Goes by blocks, which is exact enough to choose lists by. Latin is always assumed. */
  static int of(int codePoint) {
    return switch (codePoint >> 8) {
      case 0x04 -> CYRILLIC;
      case 0x06, 0x07, 0xFB, 0xFC, 0xFD -> ARABIC;
      case 0x09 -> DEVANAGARI;
      case 0x0E -> THAI;
      case 0x11, 0x31 -> HANGUL;
      case 0x30 -> codePoint >= 0x3041 ? KANA : 0;
      case 0xFE -> codePoint >= 0xFE70 && codePoint < 0xFEFF ? ARABIC : 0;
      case 0xFF -> codePoint >= 0xFFA0 ? HANGUL : codePoint >= 0xFF66 ? KANA : 0;
      default ->
          codePoint >= 0xAC00 && codePoint <= 0xD7A3
              ? HANGUL
              : codePoint >= 0x3400 && codePoint <= 0x9FFF ? HAN : 0;
    };
  }
}
