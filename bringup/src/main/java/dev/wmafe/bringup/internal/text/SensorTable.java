package dev.wmafe.bringup.internal.text;

import dev.wmafe.AfeException;
import dev.wmafe.pixels.SensorLayout;
import dev.wmafe.shared.text.PixelRanges;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;

/** The keys of a profile's {@code [sensor]} table. */
final class SensorTable {
  /** In the order that they are applied. */
  static final List<String> KEYS = List.of("name", "pixels", "picture", "dark", "row_spacing");

  static final String NEEDS_A_START =
      "A sensor needs its name or its length. Give a line such as name = \"TCD1304\" or pixels ="
          + " 3694.";

  private SensorTable() {}

  /** The layout so far, if there is one, with one more key. */
  static SensorLayout with(@Nullable SensorLayout layout, String key, Object value) {
    if (key.equals("name")) {
      return SensorLayout.named(text(key, value, "\"TCD1304\""));
    }
    if (key.equals("pixels")) {
      return layout == null
          ? SensorLayout.of(whole(key, value))
          : layout.withPixels(whole(key, value));
    }
    if (layout == null) {
      throw AfeException.invalid(NEEDS_A_START);
    }
    if (key.equals("row_spacing")) {
      return layout.withRowSpacing(whole(key, value));
    }
    SensorLayout.Range range =
        PixelRanges.parse(
            value instanceof TomlArray ends && ends.size() == 2
                ? ends.get(0) + "-" + ends.get(1)
                : text(key, value, "\"0-31\""));
    return key.equals("dark")
        ? layout.withDark(range.first(), range.last())
        : layout.withPicture(range.first(), range.last());
  }

  private static String text(String key, Object value, String example) {
    if (value instanceof String text) {
      return text;
    }
    throw AfeException.invalid(key + " takes text in quotes, such as " + example + ".");
  }

  private static int whole(String key, Object value) {
    if (value instanceof Long number) {
      return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, number));
    }
    throw AfeException.invalid(key + " takes a whole number, with no quotes.");
  }

  /** Each key's value as TOML. Of a named sensor, only what differs from its datasheet. */
  static Map<String, String> entries(SensorLayout layout) {
    Map<String, String> entries = new LinkedHashMap<>();
    layout.name().ifPresent(name -> entries.put("name", ProfilePrinter.quoted(name)));
    Map<String, String> usual =
        layout
            .name()
            .map(SensorLayout::named)
            .map(SensorTable::shape)
            .orElse(Map.of("row_spacing", "0"));
    shape(layout)
        .forEach(
            (key, value) -> {
              if (!value.equals(usual.get(key))) {
                entries.put(key, value);
              }
            });
    return entries;
  }

  private static Map<String, String> shape(SensorLayout layout) {
    Map<String, String> shape = new LinkedHashMap<>();
    shape.put("pixels", "" + layout.pixels());
    shape.put("picture", "\"" + layout.picture() + "\"");
    layout.dark().ifPresent(range -> shape.put("dark", "\"" + range + "\""));
    shape.put("row_spacing", "" + layout.rowSpacing());
    return shape;
  }
}
