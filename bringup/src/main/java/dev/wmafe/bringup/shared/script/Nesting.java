package dev.wmafe.bringup.shared.script;

import java.util.ArrayList;
import java.util.List;

/** The passes of loops and the includes that a line is inside, outermost first. */
record Nesting(List<Pass> passes, List<Include> includes) {
  /** {@code repeat} is 1 unless the loop's list has had this value before. */
  record Pass(String variable, String value, int repeat) {
    @Override
    public String toString() {
      return variable + "=" + value + (repeat > 1 ? " #" + repeat : "");
    }
  }

  /** An include line, and the file that it is in. */
  record Include(String file, int line) {}

  static final Nesting NONE = new Nesting(List.of(), List.of());

  Nesting inside(Pass pass) {
    Limits.requireDepth(depth() + 1);
    return new Nesting(plus(passes, pass), includes);
  }

  Nesting inside(Include include) {
    Limits.requireDepth(depth() + 1);
    return new Nesting(passes, plus(includes, include));
  }

  int depth() {
    return passes.size() + includes.size();
  }

  private static <T> List<T> plus(List<T> list, T last) {
    List<T> longer = new ArrayList<>(list);
    longer.add(last);
    return List.copyOf(longer);
  }
}
