package dev.weir.filter.internal.build;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UCharacter.GraphemeClusterBreak;
import com.ibm.icu.lang.UCharacter.IndicConjunctBreak;
import com.ibm.icu.lang.UProperty;
import dev.weir.filter.internal.text.Binary;
import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.Graphemes;
import dev.weir.filter.internal.text.UnicodeTables;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes the file that {@link UnicodeTables} reads. */
final class UnicodeTablesWriter {
  private static final int CODE_POINTS = Character.MAX_CODE_POINT + 1;
  private static final int BLOCK = 1 << UnicodeTables.BLOCK_BITS;

  private UnicodeTablesWriter() {}

  static void write(DataOutputStream out) throws IOException {
    CharacterFolder folder = new CharacterFolder();
    int[] folds = new int[CODE_POINTS];
    int[] graphemes = new int[CODE_POINTS];
    List<Integer> several = new ArrayList<>();
    for (int codePoint = 0; codePoint < CODE_POINTS; codePoint++) {
      List<Integer> cells = folder.fold(codePoint);
      int entry = cells.get(0);
      if (cells.size() > 1) {
        entry = (entry & ~Cell.SYMBOL & ~Cell.TAIL) | (UnicodeTables.SEVERAL + several.size());
        several.add(cells.size());
        several.addAll(cells);
      }
      folds[codePoint] = entry ^ codePoint;
      graphemes[codePoint] = graphemeKind(codePoint) | conjunctRole(codePoint);
    }
    writeBlocks(out, folds);
    Binary.write(out, several.stream().mapToInt(Integer::intValue).toArray());
    writeBlocks(out, graphemes);
  }

  /** Writes where each block starts, then the distinct blocks. */
  private static void writeBlocks(DataOutputStream out, int[] values) throws IOException {
    Map<IntBuffer, Integer> seen = new HashMap<>();
    int[] starts = new int[values.length / BLOCK];
    int[] distinct = new int[values.length];
    for (int block = 0; block < starts.length; block++) {
      int next = seen.size() * BLOCK;
      starts[block] = seen.computeIfAbsent(IntBuffer.wrap(values, block * BLOCK, BLOCK), b -> next);
      System.arraycopy(values, block * BLOCK, distinct, starts[block], BLOCK);
    }
    Binary.write(out, starts);
    Binary.write(out, Arrays.copyOf(distinct, seen.size() * BLOCK));
  }

  private static int graphemeKind(int codePoint) {
    if (UCharacter.hasBinaryProperty(codePoint, UProperty.EXTENDED_PICTOGRAPHIC)) {
      return Graphemes.PICTURE;
    }
    return switch (UCharacter.getIntPropertyValue(codePoint, UProperty.GRAPHEME_CLUSTER_BREAK)) {
      case GraphemeClusterBreak.CONTROL, GraphemeClusterBreak.CR, GraphemeClusterBreak.LF ->
          Graphemes.CONTROL;
      case GraphemeClusterBreak.EXTEND -> Graphemes.EXTEND;
      case GraphemeClusterBreak.ZWJ -> Graphemes.JOINER;
      case GraphemeClusterBreak.REGIONAL_INDICATOR -> Graphemes.REGIONAL;
      case GraphemeClusterBreak.PREPEND -> Graphemes.PREPEND;
      case GraphemeClusterBreak.SPACING_MARK -> Graphemes.SPACING_MARK;
      case GraphemeClusterBreak.L -> Graphemes.L;
      case GraphemeClusterBreak.V -> Graphemes.V;
      case GraphemeClusterBreak.T -> Graphemes.T;
      case GraphemeClusterBreak.LV -> Graphemes.LV;
      case GraphemeClusterBreak.LVT -> Graphemes.LVT;
      default -> Graphemes.OTHER;
    };
  }

  @SuppressWarnings("EnumOrdinal") // ICU gives the value of this property as an ordinal.
  private static int conjunctRole(int codePoint) {
    int role = UCharacter.getIntPropertyValue(codePoint, UProperty.INDIC_CONJUNCT_BREAK);
    return switch (IndicConjunctBreak.values()[role]) {
      case CONSONANT -> Graphemes.CONSONANT;
      case LINKER -> Graphemes.LINKER;
      case EXTEND -> Graphemes.CONJUNCT_EXTEND;
      case NONE -> 0;
    };
  }
}
