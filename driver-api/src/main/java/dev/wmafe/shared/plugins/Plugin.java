package dev.wmafe.shared.plugins;

import dev.wmafe.AfeException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls a class that we may not have written, and names it when it misbehaves. */
final class Plugin {
  static final String NEEDS_ITS_JARS =
      "Put every jar and native library that it needs on the class path, and build it for this"
          + " Java and this release of wmafe.";

  private final String role;
  private final Class<?> type;

  Plugin(String role, Object plugin) {
    this.role = role;
    type = plugin.getClass();
  }

  /** The call's result, which is never null. {@code wanted} says what it should be instead. */
  <T> T get(String method, String wanted, Supplier<@Nullable T> call) {
    T result;
    try {
      result = call.get();
    } catch (AfeException e) {
      throw e;
    } catch (LinkageError e) {
      throw breach("failed in " + method + ": " + withCause(e) + ". " + NEEDS_ITS_JARS, e);
    } catch (Exception e) {
      // Other languages on the JVM throw checked exceptions without declaring them.
      throw breach(
          "failed in "
              + method
              + ": "
              + withCause(e)
              + ". Check the bridge. If that is sound, mend the class, which should report a"
              + " failure as an AfeException.",
          e);
    }
    if (result == null) {
      throw breach("returned null from " + method + ". It must return " + wanted + ".", null);
    }
    return result;
  }

  /** The call's list, which is not null and holds no null. */
  <T> List<T> list(String method, Supplier<@Nullable List<T>> call) {
    List<T> list = get(method, "an empty list if there are none", call);
    if (list.stream().anyMatch(Objects::isNull)) {
      throw breach("returned a list with null in it from " + method + ". Leave that out.", null);
    }
    return list;
  }

  void run(String method, Runnable call) {
    Object unused =
        get(
            method,
            "",
            () -> {
              call.run();
              return this;
            });
  }

  AfeException breach(String what, @Nullable Throwable cause) {
    return new AfeException(
        AfeException.Kind.BRIDGE, "The " + role + " " + type.getName() + " " + what, cause);
  }

  /** A failed initialiser says nothing itself: the reason is in its cause. */
  static String withCause(Throwable failure) {
    String text = failure.toString();
    Throwable cause = failure.getCause();
    return cause == null || text.contains(cause.toString()) ? text : text + " (" + cause + ")";
  }
}
