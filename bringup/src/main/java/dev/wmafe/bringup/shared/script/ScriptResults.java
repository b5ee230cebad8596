package dev.wmafe.bringup.shared.script;

import dev.wmafe.bringup.Script;
import java.time.Duration;
import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * The results of a run, each made when it is asked for, as a script can have millions. It does not
 * change once the run has ended.
 */
public final class ScriptResults extends AbstractList<Script.Result> implements RandomAccess {
  private final ScriptLines lines;
  private final long[] nanos;
  private int passed;
  private int stoppedAt = -1;
  private Script.Status stop = Script.Status.ERROR;
  private String why = "";

  ScriptResults(ScriptLines lines) {
    this.lines = lines;
    nanos = new long[lines.size()];
  }

  /** Notes that the next command passed. {@code start} is by {@link System#nanoTime}. */
  void pass(long start) {
    nanos[passed++] = System.nanoTime() - start;
  }

  /** Notes the command that ended the run, which may be ahead of those that have run. */
  void stop(int index, Script.Status status, String message, long start) {
    nanos[index] = System.nanoTime() - start;
    stoppedAt = index;
    stop = status;
    why = message;
  }

  @Override
  public Script.Result get(int index) {
    Objects.checkIndex(index, size());
    return new Script.Result(
        lines.number(index),
        lines.text(index),
        index == stoppedAt ? stop : index < passed ? Script.Status.PASSED : Script.Status.SKIPPED,
        index == stoppedAt ? why : "",
        Duration.ofNanos(nanos[index]));
  }

  @Override
  public int size() {
    return nanos.length;
  }
}
