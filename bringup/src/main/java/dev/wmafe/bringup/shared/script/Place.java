package dev.wmafe.bringup.shared.script;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.internal.text.Source;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Supplier;

/** Where a command comes from: its file and line, and its pass of each loop. */
public final class Place {
  private final String file;
  private final int line;
  final Nesting nesting;

  Place(String file, int line, Nesting nesting) {
    this.file = file;
    this.line = line;
    this.nesting = nesting;
  }

  public String file() {
    return file;
  }

  int line() {
    return line;
  }

  /** The value of each loop's variable, outermost first. */
  public Map<String, String> loop() {
    Map<String, String> values = new LinkedHashMap<>();
    nesting.passes().forEach(pass -> values.put(pass.variable(), pass.value()));
    return values;
  }

  /** Such as {@code line 2 > common.afe line 7 [C=red]}. No two commands of a run share one. */
  String title() {
    StringBuilder title = new StringBuilder();
    for (Nesting.Include include : nesting.includes()) {
      title.append(title.isEmpty() ? "" : include.file() + " ");
      title.append("line ").append(include.line()).append(" > ");
    }
    title.append(title.isEmpty() ? "" : file + " ").append("line ").append(line);
    return title + (nesting.passes().isEmpty() ? "" : " " + nesting.passes());
  }

  /** What a message starts with, such as {@code common.afe:7: [from job.afe:2, C=red] }. */
  String prefix() {
    StringJoiner within = new StringJoiner(", ", "[", "] ").setEmptyValue("");
    nesting.includes().forEach(each -> within.add("from " + each.file() + ":" + each.line()));
    nesting.passes().forEach(pass -> within.add(pass.toString()));
    return Source.place(file, line) + within;
  }

  AfeException blame(AfeException failure) {
    return new AfeException(failure.kind(), prefix() + failure.getMessage(), failure);
  }

  /** Puts this place before any failure. */
  <T> T get(Supplier<T> work) {
    try {
      return work.get();
    } catch (AfeException e) {
      throw blame(e);
    }
  }

  /** As {@link #get}, for work with no result. */
  void run(Runnable work) {
    try {
      work.run();
    } catch (AfeException e) {
      throw blame(e);
    }
  }
}
