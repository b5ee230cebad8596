package dev.wmafe.bringup.internal.command;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A command's result. Both forms are made only when asked for, as a list can have millions of rows.
 *
 * @param text gives its lines to a consumer
 * @param json gives maps, iterables, strings, numbers and booleans
 * @param passed false if a check failed
 */
public record Report(Consumer<Consumer<String>> text, Supplier<Json> json, boolean passed) {
  public static final Report NOTHING = of(List.of(), Json::new);

  public static Report of(List<String> lines, Supplier<Json> json) {
    return new Report(lines::forEach, json, true);
  }

  public Report passedIf(boolean condition) {
    return new Report(text, json, condition);
  }

  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    text.accept(lines::add);
    return lines;
  }
}
