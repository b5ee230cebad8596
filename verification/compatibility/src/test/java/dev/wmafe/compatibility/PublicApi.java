package dev.wmafe.compatibility;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that users can see of a module's classes, as one line of text for each signature. */
public final class PublicApi {
  /** Finds a type or package that is not API. */
  public static final Pattern HIDDEN =
      Pattern.compile("\\bdev\\.wmafe(\\.\\w+)*\\.(internal|shared)\\b");

  private static final Set<String> IN_EVERY_CLASS =
      Set.of("java.lang.String toString()", "int hashCode()", "boolean equals(java.lang.Object)");

  private PublicApi() {}

  /** The checkout's own classes first, then its afe.jar and our class path for their libraries. */
  public static List<Path> classPath(Checkout checkout) {
    return Stream.of(
            checkout.published().stream().map(PublicApi::classes),
            Stream.of(checkout.afeJar()),
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of))
        .flatMap(paths -> paths)
        .filter(path -> path.toFile().exists())
        .toList();
  }

  /** Each line starts with the class through which the member is seen, inherited or not. */
  public static Set<String> signatures(Checkout checkout, MavenModule module) {
    List<Path> files = Folders.files(classes(module), ".class");
    if (files.isEmpty()) {
      throw new IllegalStateException(
          module.name()
              + " has not been compiled. Make it a dependency of verification/compatibility, and"
              + " build with -am.");
    }
    Set<String> lines = new TreeSet<>();
    try (URLClassLoader loader = loader(checkout)) {
      for (Path file : files) {
        String name =
            classes(module)
                .relativize(file)
                .toString()
                .replaceFirst("\\.class$", "")
                .replace(File.separatorChar, '.');
        if (name.endsWith("-info") || HIDDEN.matcher(name).find()) {
          continue;
        }
        Class<?> type = Class.forName(name, false, loader);
        if (isVisible(type)) {
          describe(type).forEach(line -> lines.add(name + ": " + line));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
    return lines;
  }

  private static Path classes(MavenModule module) {
    return module.folder().resolve("target/classes");
  }

  private static URLClassLoader loader(Checkout checkout) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path entry : classPath(checkout)) {
      urls.add(entry.toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static List<String> describe(Class<?> type) {
    List<String> lines = new ArrayList<>(List.of("type" + bounds(type.getTypeParameters())));
    if (!type.isSealed() && !Modifier.isFinal(type.getModifiers())) {
      lines.add("open to subclasses");
    }
    addMembers(type.getDeclaredConstructors(), lines);
    addInherited(type, lines);
    return lines;
  }

  private static void addInherited(Class<?> type, List<String> lines) {
    addMembers(type.getDeclaredFields(), lines);
    addMembers(type.getDeclaredMethods(), lines);
    List<Type> parents = new ArrayList<>(List.of(type.getGenericInterfaces()));
    Stream.ofNullable(type.getGenericSuperclass()).forEach(parents::add);
    for (Type parent : parents) {
      Class<?> raw =
          (Class<?>) (parent instanceof ParameterizedType generic ? generic.getRawType() : parent);
      if (isVisible(raw) && raw != Object.class) {
        lines.add("is a " + name(parent));
      }
      if (raw.getName().startsWith("dev.wmafe.")) {
        addInherited(raw, lines);
      }
    }
  }

  private static void addMembers(Member[] members, List<String> lines) {
    Stream.of(members)
        .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
        .map(PublicApi::signature)
        .filter(line -> !IN_EVERY_CLASS.contains(line))
        .forEach(lines::add);
  }

  private static String signature(Member member) {
    if (member instanceof Field field) {
      return name(field.getGenericType()) + " " + field.getName();
    }
    Executable call = (Executable) member;
    String hiddenExceptions =
        Stream.of(call.getExceptionTypes())
            .filter(thrown -> HIDDEN.matcher(thrown.getName()).find())
            .map(thrown -> " throws " + thrown.getName())
            .collect(Collectors.joining());
    return (call instanceof Constructor
            ? "new"
            : name(((Method) call).getGenericReturnType()) + " " + call.getName())
        + bounds(call.getTypeParameters())
        + "("
        + names(call.getGenericParameterTypes())
        + ")"
        + hiddenExceptions;
  }

  private static String bounds(TypeVariable<?>[] variables) {
    return Stream.of(variables)
        .map(variable -> "<" + name(variable) + " extends " + names(variable.getBounds()) + ">")
        .collect(Collectors.joining());
  }

  private static String names(Type[] types) {
    return Stream.of(types).map(PublicApi::name).collect(Collectors.joining(", "));
  }

  /** A type variable goes by its place, since giving it another name breaks nobody. */
  private static String name(Type type) {
    if (type instanceof TypeVariable<?> variable) {
      return (variable.getGenericDeclaration() instanceof Class ? "T" : "M")
          + List.of(variable.getGenericDeclaration().getTypeParameters()).indexOf(variable);
    }
    if (type instanceof ParameterizedType generic) {
      return name(generic.getRawType()) + "<" + names(generic.getActualTypeArguments()) + ">";
    }
    if (type instanceof WildcardType wildcard) {
      return wildcard.getLowerBounds().length > 0
          ? "? super " + names(wildcard.getLowerBounds())
          : "? extends " + names(wildcard.getUpperBounds());
    }
    return type instanceof GenericArrayType array
        ? name(array.getGenericComponentType()) + "[]"
        : type.getTypeName();
  }
}
