package dev.wmafe.bringup.shared.script;

import dev.wmafe.bringup.Script;
import dev.wmafe.bringup.shared.command.Destination;
import dev.wmafe.shared.files.AtomicFile;
import dev.wmafe.shared.text.Quantity;
import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** A script's outcome in the XML that CI servers read. */
public final class JunitReport {
  private static final Pattern NOT_XML =
      Pattern.compile("[^\\t\\n\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

  private JunitReport() {}

  public static String of(Script.Outcome outcome) {
    StringWriter text = new StringWriter();
    try {
      write(outcome, text);
    } catch (IOException e) {
      throw new IllegalStateException("writing to a string cannot fail", e);
    }
    return text.toString();
  }

  /** Replaces a file with the report, which is never whole in memory. */
  public static void write(Script.Outcome outcome, Destination out) {
    if (out.file().isPresent()) {
      write(outcome, out.file().get());
      return;
    }
    try {
      write(
          outcome,
          new BufferedWriter(new OutputStreamWriter(out.stream(), StandardCharsets.UTF_8)));
    } catch (IOException e) {
      throw Destination.failure(e);
    }
  }

  private static void write(Script.Outcome outcome, Path file) {
    AtomicFile.write(
        file,
        temporary -> {
          // Unlike a channel, this stream works on a thread that was interrupted.
          try (FileOutputStream bytes = new FileOutputStream(temporary.toFile())) {
            write(
                outcome, new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8)));
            bytes.getFD().sync();
          }
        });
  }

  private static void write(Script.Outcome outcome, Writer text) throws IOException {
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", legal(outcome.name()));
      List<Script.Result> ofTheRun = failuresOfNoCommand(outcome);
      xml.writeAttribute("tests", Integer.toString(outcome.results().size() + ofTheRun.size()));
      xml.writeAttribute("failures", Long.toString(count(outcome, Script.Status.FAILED)));
      xml.writeAttribute(
          "errors", Long.toString(count(outcome, Script.Status.ERROR) + ofTheRun.size()));
      xml.writeAttribute("skipped", Long.toString(count(outcome, Script.Status.SKIPPED)));
      xml.writeAttribute(
          "time",
          seconds(
              outcome.results().stream()
                  .map(Script.Result::time)
                  .reduce(Duration.ZERO, Duration::plus)));
      for (Script.Result result : ofTheRun) {
        testCase(xml, outcome.name(), result.command(), result);
      }
      for (int index = 0; index < outcome.results().size(); index++) {
        Script.Result result = outcome.results().get(index);
        String place =
            outcome.results() instanceof ScriptResults run
                ? run.place(index).title() + ": "
                : result.line() > 0 ? "line " + result.line() + ": " : "";
        testCase(xml, outcome.name(), place + result.command(), result);
      }
      xml.writeCharacters("\n");
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
    text.write("\n");
    text.flush();
  }

  private static List<Script.Result> failuresOfNoCommand(Script.Outcome outcome) {
    return outcome.results() instanceof ScriptResults run
        ? run.failures().stream().filter(failure -> failure.line() == 0).toList()
        : List.of();
  }

  private static void testCase(
      XMLStreamWriter xml, String script, String name, Script.Result result)
      throws XMLStreamException {
    xml.writeCharacters("\n  ");
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", legal(script));
    xml.writeAttribute("name", legal(name));
    xml.writeAttribute("time", seconds(result.time()));
    if (result.status() == Script.Status.SKIPPED) {
      xml.writeEmptyElement("skipped");
    } else if (result.status() != Script.Status.PASSED) {
      xml.writeStartElement(result.status() == Script.Status.FAILED ? "failure" : "error");
      xml.writeAttribute("message", legal(result.message().lines().findFirst().orElse("")));
      xml.writeCharacters(legal(result.message()));
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }

  private static long count(Script.Outcome outcome, Script.Status status) {
    return outcome.results().stream().filter(result -> result.status() == status).count();
  }

  private static String seconds(Duration time) {
    return Quantity.fixed(time.toNanos() / 1e9, 3);
  }

  /** Some characters are not allowed in XML even when escaped. */
  private static String legal(String text) {
    return NOT_XML.matcher(text).replaceAll("?");
  }
}
