package dev.wmafe.bringup.shared.script;

import dev.wmafe.bringup.Script;
import java.time.Duration;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;

/**
 * The results of a run, each made when it is asked for, as a script can have millions. It does not
 * change once the run has ended.
 */
public final class ScriptResults extends AbstractList<Script.Result> implements RandomAccess {
  static final String OPENING = "open the bridge";

  private final ScriptLines lines;
  private final long[] nanos;
  private final BitSet passed = new BitSet();
  private final Map<Integer, Script.Result> failedCommands = new HashMap<>();
  private final List<Script.Result> failures = new ArrayList<>();

  ScriptResults(ScriptLines lines) {
    this.lines = lines;
    nanos = new long[lines.size()];
  }

  /** {@code start} is by {@link System#nanoTime}. */
  void pass(int index, long start) {
    nanos[index] = System.nanoTime() - start;
    passed.set(index);
  }

  /** The command may be ahead of those that have run. */
  void fail(int index, Script.Status status, String message, long start) {
    nanos[index] = System.nanoTime() - start;
    Script.Result result = result(index, status, message);
    failedCommands.put(index, result);
    failures.add(result);
  }

  /** Notes a failure that is no command's. */
  void failAsAWhole(String task, String message) {
    failures.add(new Script.Result(0, task, Script.Status.ERROR, message, Duration.ZERO));
  }

  boolean hasFailed(int index) {
    return failedCommands.containsKey(index);
  }

  /** In the order that they happened. One at line 0 is no command's, and is not in this list. */
  public List<Script.Result> failures() {
    return Collections.unmodifiableList(failures);
  }

  public Place place(int index) {
    return lines.place(index);
  }

  public boolean isInFinally(int index) {
    return index >= lines.firstOfFinally();
  }

  @Override
  public Script.Result get(int index) {
    Script.Result failed = failedCommands.get(index);
    return failed != null
        ? failed
        : result(index, passed.get(index) ? Script.Status.PASSED : Script.Status.SKIPPED, "");
  }

  private Script.Result result(int index, Script.Status status, String message) {
    return new Script.Result(
        place(index).line(), lines.text(index), status, message, Duration.ofNanos(nanos[index]));
  }

  @Override
  public int size() {
    return nanos.length;
  }
}
