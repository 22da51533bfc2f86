package dev.weir.topology.internal.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;

/** A random Avro schema, the same for the same seed, and some paths to strings in it. */
final class MadeUpSchema {
  private static final List<Schema.Type> PLAIN =
      List.of(
          Schema.Type.NULL,
          Schema.Type.BOOLEAN,
          Schema.Type.INT,
          Schema.Type.LONG,
          Schema.Type.FLOAT,
          Schema.Type.DOUBLE,
          Schema.Type.BYTES);

  private final Random random;
  private final Set<String> paths = new LinkedHashSet<>(List.of("text?"));
  private final Schema root = Schema.createRecord("Root", null, null, false);
  private int named;

  MadeUpSchema(int seed) {
    random = new Random(seed * 0x9e3779b97f4a7c15L);
    root.setFields(fields("", 1, 3 + random.nextInt(3)));
  }

  Schema schema() {
    return root;
  }

  List<FieldPath> texts() {
    return paths.stream().map(FieldPath::parse).toList();
  }

  private List<Schema.Field> fields(String prefix, int depth, int count) {
    List<String> names = new ArrayList<>(List.of("a", "b", "c", "d", "e"));
    Collections.shuffle(names, random);
    List<Schema.Field> fields = new ArrayList<>();
    for (String name : names.subList(0, count)) {
      boolean renamed = random.nextInt(5) == 0;
      Schema type = type(prefix + name, depth);
      Schema.Field field = new Schema.Field(renamed ? "new_" + name : name, type);
      if (renamed) {
        field.addAlias(name);
      }
      fields.add(field);
    }
    return fields;
  }

  private Schema type(String path, int depth) {
    return switch (random.nextInt(depth > 3 ? 6 : 13)) {
      case 0, 1 -> Schema.create(PLAIN.get(random.nextInt(PLAIN.size())));
      case 2 ->
          random.nextBoolean()
              ? Schema.createFixed("F" + named++, null, null, random.nextInt(3))
              : Schema.createEnum("E" + named++, null, null, List.of("X", "Y", "Z"));
      case 3, 4, 5 -> string(path);
      case 6, 7 -> Schema.createArray(type(path, depth + 1));
      case 8 -> {
        Schema map = Schema.createMap(type(path + ".k", depth + 1));
        GenericData.setStringType(map, GenericData.StringType.String);
        yield map;
      }
      case 9, 10 ->
          Schema.createRecord(
              "R" + named++, null, null, false, fields(path + ".", depth + 1, random.nextInt(4)));
      case 11 -> union(path, type(path, depth + 1));
      default -> Schema.createArray(root);
    };
  }

  private Schema string(String path) {
    if (random.nextInt(4) > 0) {
      paths.add(path + "?");
    }
    return Schema.create(Schema.Type.STRING);
  }

  private Schema union(String path, Schema branch) {
    if (branch.isUnion() || branch.isNullable()) {
      return branch;
    }
    Schema nothing = Schema.create(Schema.Type.NULL);
    return branch.getType() == Schema.Type.STRING || random.nextBoolean()
        ? Schema.createUnion(nothing, branch)
        : Schema.createUnion(branch, string(path), nothing);
  }
}
