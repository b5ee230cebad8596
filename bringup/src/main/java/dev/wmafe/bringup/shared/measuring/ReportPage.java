package dev.wmafe.bringup.shared.measuring;

import dev.wmafe.AfeException;
import dev.wmafe.Snapshot;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Columns;
import dev.wmafe.bringup.shared.command.Destination;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.imaging.shared.Chart;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** One HTML page that needs no other file. All text that it is given stays text. */
public final class ReportPage {
  private static final Syntax.Option REPORT =
      new Syntax.Option(
          "--report", "FILE.html", "Write a page with the verdicts, figures, plots and registers.");
  private static final Syntax.Option SERIAL =
      new Syntax.Option("--serial", "TEXT", "The board's serial number, for the report.");
  public static final List<Syntax.Option> OPTIONS = List.of(REPORT, SERIAL);

  private static final String START =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <style>
      body { font: 15px/1.45 system-ui, sans-serif; color: #1c2126; max-width: 60rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
      table { border-collapse: collapse; margin: 1rem 0; font-variant-numeric: tabular-nums }
      th, td { text-align: left; padding: .2rem 1.5rem .2rem 0; border-bottom: 1px solid #d8dde2 }
      img { max-width: 100%; break-inside: avoid }
      pre { font-size: 12px; white-space: pre-wrap }
      .good, .bad { padding: .5rem .8rem; border-left: .3rem solid #1a7f37; background: #e9f6ec }
      .bad { border-color: #b42318; background: #fdecea }
      </style>
      """;

  private final Destination file;
  private final Optional<String> serial;
  private final StringBuilder html = new StringBuilder(START);

  private ReportPage(Destination file, Optional<String> serial) {
    this.file = file;
    this.serial = serial;
  }

  /** Empty if the command asks for no page. Each call of the supplier starts one. */
  public static Optional<Supplier<ReportPage>> parse(Arguments arguments) {
    Optional<String> serial = arguments.option(SERIAL, text -> text);
    if (serial.isPresent() && !arguments.has(REPORT)) {
      throw AfeException.invalid(
          "--serial is for the page that --report writes. Give both, or neither.");
    }
    return arguments.option(
        REPORT,
        name -> {
          if (!name.matches("(?is)-|.*\\.html?")) {
            throw AfeException.invalid("A report is a web page. End its name in .html.");
          }
          Destination file = arguments.output(name);
          return () -> new ReportPage(file, serial);
        });
  }

  /** Comes first. */
  public ReportPage title(String what) {
    String title = what + serial.map(number -> ", board " + number).orElse("");
    String version = ReportPage.class.getPackage().getImplementationVersion();
    return element("title", title)
        .element("h1", title)
        .text(
            "Made at "
                + Instant.now().truncatedTo(ChronoUnit.SECONDS)
                + " by wmafe"
                + (version == null ? "" : " " + version)
                + ".");
  }

  public ReportPage verdict(boolean good, String text) {
    html.append("<p class=\"" + (good ? "good" : "bad") + "\">" + escaped(text) + "</p>\n");
    return this;
  }

  public ReportPage heading(String text) {
    return element("h2", text);
  }

  public ReportPage text(String text) {
    return element("p", text);
  }

  /** The first row holds the headings. */
  public ReportPage table(Columns table) {
    html.append("<table>\n");
    String cell = "th";
    for (List<String> row : table.rows()) {
      html.append("<tr>");
      for (String text : row) {
        element(cell, text.strip());
      }
      html.append("</tr>\n");
      cell = "td";
    }
    html.append("</table>\n");
    return this;
  }

  public ReportPage charts(List<Chart> charts) {
    for (Chart chart : charts) {
      if (!chart.isEmpty()) {
        html.append("<img alt=\"" + escaped(chart.title) + "\" src=\"data:image/png;base64,");
        html.append(Base64.getEncoder().encodeToString(chart.png())).append("\">\n");
      }
    }
    return this;
  }

  /** Ends the page with the registers, if they are known, and writes it. */
  public void save(Optional<Snapshot<?>> state) {
    state.ifPresent(
        known ->
            heading("Registers of the " + known.chip())
                .element("pre", String.join("\n", Reports.state(known))));
    file.write(html + "</html>\n");
  }

  private ReportPage element(String tag, String text) {
    html.append("<" + tag + ">" + escaped(text) + "</" + tag + ">\n");
    return this;
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
