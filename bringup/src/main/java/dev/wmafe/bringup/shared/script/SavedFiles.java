package dev.wmafe.bringup.shared.script;

import java.nio.file.Path;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The files that the lines so far will save. A copy costs nothing, and sees no later lines' files.
 */
final class SavedFiles extends AbstractSet<Path> {
  private final Map<Path, Integer> order;
  private int size;

  SavedFiles() {
    this(new LinkedHashMap<>(), 0);
  }

  private SavedFiles(Map<Path, Integer> order, int size) {
    this.order = order;
    this.size = size;
  }

  /** For going through the same lines again, and no others. */
  SavedFiles copy() {
    return new SavedFiles(order, size);
  }

  @Override
  public boolean add(Path file) {
    if (contains(file)) {
      return false;
    }
    order.putIfAbsent(file, size++);
    return true;
  }

  @Override
  public boolean contains(Object file) {
    return order.getOrDefault(file, size) < size;
  }

  @Override
  public Iterator<Path> iterator() {
    return order.keySet().stream().limit(size).iterator();
  }

  @Override
  public int size() {
    return size;
  }
}
