package dev.wmafe.pixels;

import dev.wmafe.AfeException;
import dev.wmafe.shared.plugins.SourceProviders;
import dev.wmafe.transport.Transport;

/** Opens pixel sources by name, such as {@code fifo:?mode=sync} or {@code pipe:bus.bin}. */
public final class PixelSources {
  private PixelSources() {}

  /** Opens a source that has a way of its own to the pixel bus. */
  public static PixelSource open(String name) {
    return SourceProviders.open(
        name,
        () -> {
          throw AfeException.invalid(
              "This source works through the transport that programs the chip. Pass that too.");
        });
  }

  /** Opens any source, {@code bridge:} included. The transport stays the caller's to close. */
  public static PixelSource open(String name, Transport transport) {
    return SourceProviders.open(name, () -> transport);
  }
}
