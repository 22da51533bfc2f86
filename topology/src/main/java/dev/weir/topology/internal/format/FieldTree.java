package dev.weir.topology.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The mapped paths as a tree that a reader descends along with the message. */
final class FieldTree {
  /** Stands for everything that no path leads into. */
  static final FieldTree UNMAPPED = new FieldTree("");

  private final String name;
  private final byte[] utf8Name;

  // All set only while the tree is being built.
  private final List<FieldTree> children = new ArrayList<>();
  private final List<Label> labels = new ArrayList<>();
  private @Nullable String textPath;
  private long textsWithin;

  private FieldTree(String name) {
    this.name = name;
    utf8Name = name.getBytes(UTF_8);
  }

  static FieldTree of(List<FieldPath> texts, Map<Label, FieldPath> labels) {
    FieldTree root = new FieldTree("");
    for (int i = 0; i < texts.size(); i++) {
      root.grow(texts.get(i), 1L << i).textPath = texts.get(i).toString();
    }
    labels.forEach((label, path) -> root.grow(path, 0).labels.add(label));
    return root;
  }

  private FieldTree grow(FieldPath path, long textBit) {
    FieldTree node = this;
    for (String step : path.names()) {
      if (!node.child(step).isMapped()) {
        node.children.add(new FieldTree(step));
      }
      node = node.child(step);
      node.textsWithin |= textBit;
    }
    return node;
  }

  // The loops below are indexed because they run for every field of every message.
  FieldTree child(String wanted) {
    for (int i = 0; i < children.size(); i++) {
      if (children.get(i).name.equals(wanted)) {
        return children.get(i);
      }
    }
    return UNMAPPED;
  }

  FieldTree child(byte[] utf8, int start, int end) {
    for (int i = 0; i < children.size(); i++) {
      byte[] candidate = children.get(i).utf8Name;
      if (candidate.length == end - start
          && Arrays.equals(candidate, 0, candidate.length, utf8, start, end)) {
        return children.get(i);
      }
    }
    return UNMAPPED;
  }

  boolean isMapped() {
    return !name.isEmpty();
  }

  boolean hasChildren() {
    return !children.isEmpty();
  }

  /** Returns the path, if this is a text field. */
  @Nullable String textPath() {
    return textPath;
  }

  List<Label> labels() {
    return labels;
  }

  /** Returns a bit for each text field at or below this node. */
  long textsWithin() {
    return textsWithin;
  }
}
