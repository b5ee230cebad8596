package dev.wmafe.web.shared;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.FormattingStyle;
import com.google.gson.stream.JsonWriter;
import dev.wmafe.bringup.shared.command.Json;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes one JSON object on one line. A result is made as it is written, and may fail half way, so
 * the object is always left fit to take more members and to be ended.
 */
public final class JsonPrinter {
  private final Writer text;
  private final JsonWriter writer;

  public JsonPrinter(PrintStream out) {
    this(new BufferedWriter(new OutputStreamWriter(out, UTF_8)));
  }

  private JsonPrinter(Writer text) {
    this.text = text;
    writer = new JsonWriter(text);
    writer.setFormattingStyle(FormattingStyle.COMPACT.withSpaceAfterSeparators(true));
    try {
      writer.beginObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** With no end of line. */
  public static String text(Json json) {
    StringWriter text = new StringWriter();
    JsonPrinter printer = new JsonPrinter(text);
    printer.add(json);
    printer.end();
    return text.toString().stripTrailing();
  }

  public static void print(Json json, PrintStream out) {
    JsonPrinter printer = new JsonPrinter(out);
    printer.add(json);
    printer.end();
  }

  public void add(Json members) {
    try {
      writeMembers(members);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Ends the line and flushes it, since a client may be waiting. */
  public void end() {
    try {
      writer.endObject();
      text.write(System.lineSeparator());
      text.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void writeMembers(Json object) throws IOException {
    for (Map.Entry<String, @Nullable Object> member : object.members().entrySet()) {
      writer.name(member.getKey());
      write(member.getValue());
    }
  }

  private void write(@Nullable Object value) throws IOException {
    if (value == null) {
      writer.nullValue();
    } else if (value instanceof String string) {
      writer.value(string);
    } else if (value instanceof Json object) {
      writer.beginObject();
      try {
        writeMembers(object);
      } finally {
        writer.endObject();
      }
    } else if (value instanceof Iterable<?> items) {
      writer.beginArray();
      try {
        for (Object item : items) {
          write(item);
        }
      } finally {
        writer.endArray();
      }
    } else if (value instanceof Number number && isFinite(number)) {
      writer.value(number);
    } else if (value instanceof Boolean flag) {
      writer.value(flag);
    } else {
      writer.nullValue();
      throw new IllegalArgumentException("JSON cannot hold " + value);
    }
  }

  /** Only these types are asked, since a spooled number would have to be parsed. */
  private static boolean isFinite(Number number) {
    return !(number instanceof Double || number instanceof Float)
        || Double.isFinite(number.doubleValue());
  }
}
