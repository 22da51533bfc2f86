package dev.weir.local.borders;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Whatever is public outside the {@code internal} packages stays for good. */
class PublicApiTest {
  private static final Path LISTING = Path.of("../public-api.txt");
  private static final String UPDATE =
      "mvn test -Dquick -pl local -am -Dtest=PublicApiTest -DupdateApi";
  private static final List<String> MODULES =
      List.of("core-filter", "rules", "schemas", "topology", "app", "local");

  @Test
  void theApiIsTheOneThatIsListed() throws Exception {
    List<String> api = api();
    if (System.getProperty("updateApi") != null) {
      Files.write(LISTING, api);
    }
    List<String> listed = Files.readAllLines(LISTING);

    assertThat(listed)
        .as("gone or changed, which breaks users")
        .filteredOn(line -> !api.contains(line))
        .isEmpty();
    assertThat(api)
        .as("new, and to stay for good; list it with " + UPDATE)
        .filteredOn(line -> !listed.contains(line))
        .isEmpty();
  }

  @Test
  void theApiNamesNoInternalType() throws Exception {
    assertThat(api()).isNotEmpty().noneMatch(line -> line.contains(".internal."));
  }

  private static List<String> api() throws IOException, ClassNotFoundException {
    Set<String> names = new TreeSet<>();
    for (String module : MODULES) {
      Path root = Path.of("..", module, "src/main/java");
      try (Stream<Path> files = Files.walk(root)) {
        files
            .map(file -> root.relativize(file).toString().replace(File.separatorChar, '.'))
            .filter(name -> name.matches("[\\w.]+\\.java") && !name.contains(".internal."))
            .forEach(name -> names.add(name.replaceFirst("\\.java$", "")));
      }
    }
    List<String> lines = new ArrayList<>();
    for (String name : names) {
      describe(Class.forName(name), lines);
    }
    return lines;
  }

  private static void describe(Class<?> type, List<String> lines) {
    if (!isVisible(type.getModifiers())) {
      return;
    }
    String parents =
        Stream.concat(
                Stream.of(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
            .filter(parent -> parent != null && !parent.equals(Object.class))
            .map(Type::getTypeName)
            .collect(joining(", "));
    // Later JDKs print "sealed", and an enum is sealed or final by how its constants are written.
    String head =
        type.toGenericString().replaceAll("(non-)?sealed |(abstract |final )(?=enum)", "");
    lines.add(brief(parents.isEmpty() ? head : head + " is " + parents));
    Stream.<Member[]>of(
            type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
        .flatMap(Arrays::stream)
        .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
        .filter(member -> !(member instanceof Method method && isOfObject(method)))
        .sorted(Comparator.comparing(Member::getName).thenComparing(Object::toString))
        .forEach(member -> lines.add("  " + brief(signature(member))));
    Stream.of(type.getDeclaredClasses())
        .sorted(Comparator.comparing(Class::getName))
        .forEach(nested -> describe(nested, lines));
  }

  private static boolean isOfObject(Method method) {
    return Set.of("equals", "hashCode", "toString").contains(method.getName());
  }

  private static String signature(Member member) {
    return member instanceof Field field
        ? field.toGenericString()
        : ((Executable) member).toGenericString();
  }

  private static String brief(String signature) {
    return signature.replaceAll("public |synchronized |java\\.(lang|util)\\.(?=[A-Z])", "");
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
